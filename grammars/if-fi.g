# Two rules with a long common prefix: left factoring makes it LL(1).
%input if cond then skip else skip fi
St -> if cond then St else St fi
    | if cond then St fi
    | skip
