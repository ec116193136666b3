# Balanced brackets: an LL(1) language in an ambiguous, cyclic grammar.
%input (())()
S -> S S | ( S ) | ε
