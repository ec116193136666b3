# Strong LL(2), with FIRST sets that take several rounds.
%input abcadd##
%token #
S -> A # #
A -> a A d | B C
B -> b B c | ε
C -> a c C | a d
