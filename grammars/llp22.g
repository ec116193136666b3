# LLP(2,2), on which the original PSLS takes too short a store.
%input aaa
S -> a A a
A -> ε | a
