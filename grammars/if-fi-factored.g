# The same statements after left factoring: LL(1).
%input if cond then skip else skip fi
St  -> if cond then St St' | skip
St' -> else St fi | fi
