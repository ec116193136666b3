# LL(1), yet not LALR(1): the two families do not nest.
%input ab
S -> a X | E b | F c
X -> E c | F b
E -> A
F -> A
A -> ε
