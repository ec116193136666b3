# LR(2), but not LR(1): the deciding token is two away.
%input abd
S -> A b c | B b d
A -> a
B -> a
