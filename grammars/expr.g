# Sums and products, left-recursive: SLR(1), but LL(k) for no k.
%input a+a*a
E -> E + T | T
T -> T * F | F
F -> ( E ) | a | b
