# A small statement language with names and numbers: LL(1).
%input x := 10; while x > 0 do x := x - 1 end
%token id /[a-z][a-z0-9]*/
%token num /[0-9]+/
Block  -> Stmt More
More   -> ; Stmt More | ε
Stmt   -> id := Expr
        | print Expr
        | if Cond then Block Else end
        | while Cond do Block end
Else   -> else Block | ε
Cond   -> Expr Rel Expr
Rel    -> < | = | >
Expr   -> Term Terms
Terms  -> + Term Terms | - Term Terms | ε
Term   -> id | num | ( Expr )
