# LR(3), but not LR(2): the deciding token is three away.
%input abbd
S -> A b b c | B b b d
A -> a
B -> a
