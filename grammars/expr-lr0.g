# Sums and products again: SLR(1), but not LR(0).
%input Id + Id * Id
S    -> Exp
Exp  -> Exp + Prod | Prod
Prod -> Prod * Atom | Atom
Atom -> Id | ( Exp )
