# The dangling else: ambiguous, and settled by preferring the shift.
%input if c then if c then s else s
S -> if c then S
   | if c then S else S
   | s
