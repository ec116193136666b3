# An ambiguous grammar that yacc's declarations make deterministic.
%input n-n-n*n^n
%left + -
%left *
%right ^
E -> E + E | E - E | E * E | E ^ E | ( E ) | n
