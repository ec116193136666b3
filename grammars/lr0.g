# LR(0), with a machine small enough to draw by hand.
%input acd
S -> A
A -> a C D | a b
C -> c
D -> d
