# JSON, with patterns for its strings and numbers: LL(1).
%input {"k": [1, 2.5, null], "ok": true}
%token string /"([^"\\]|\\.)*"/
%token number /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
Value   -> Object | Array | string | number | true | false | null
Object  -> { Members }
Members -> Pair Pairs | ε
Pairs   -> , Pair Pairs | ε
Pair    -> string : Value
Array   -> [ Items ]
Items   -> Value Values | ε
Values  -> , Value Values | ε
