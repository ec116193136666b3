# LLP(1,1): with -p llp, every position is parsed on its own.
%input abc
T -> R | a T c
R -> ε | b R
