# SLR(1), but not LR(0): one sentence begins another.
%input aba
S -> a | a b S
