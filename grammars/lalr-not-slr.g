# LALR(1), but FOLLOW is too coarse for SLR(1).
%input bdc
S -> A a | b A c | d c
A -> d
