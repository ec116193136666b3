# LL(2), but strong LL(k) for no k: the stack tells what follows A.
%input accab
S -> a A a b | b A b
A -> c A B | ε | a
B -> ε
