# As many b as a: the smallest LL(1) grammar that needs a stack.
%input aabb
S -> a S b | ε
