# Unambiguous, yet LR(k) for no k: the middle cannot be seen.
%input abbbc
S -> a A c
A -> b A b | b
