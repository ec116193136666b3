# Sums and products without left recursion: LL(1) and LLP(1,1).
%input (a)*b
E  -> T E'
E' -> + T E' | ε
T  -> F T'
T' -> * F T' | ε
F  -> ( E ) | a | b
