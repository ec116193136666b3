# LL(2) and LALL(2), but not strong LL(2).
%input bbca
S -> a A a | b A B a
A -> b | ε
B -> b | c
