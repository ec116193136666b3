# Left-recursive and PLR(1): an LL(1) parser runs on its cover.
%input i ← i * i = i
S -> i ← A | i ← B
A -> A * P | P
B -> A = A
P -> i | ( A )
