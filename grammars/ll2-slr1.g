# LL(2) and SLR(1), but neither LL(1) nor LR(0).
%input ac
S -> a b | a c | a
