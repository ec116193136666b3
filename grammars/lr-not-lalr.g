# LR(1), but merging two states gives LALR(1) a conflict.
%input ace
S -> a A d | b B d | a B e | b A e
A -> c
B -> c
