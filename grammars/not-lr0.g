# SLR(1), but not LR(0): after a, it must see whether b follows.
%input aba
S -> a | a b S
