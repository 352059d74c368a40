// Constants and branches fold, but an operator that panics stays even though its result is unused.
// passes: fold
// arc: Apply @print\(-4\)
// arc: 9223372036854775807 \+ 1
// arc-not: Branch|wrong
// exit: 1
// out: -4
// out: -3
// out: -1
// err: integer overflow in addition
fn @main() -> ()
  start:
    %floor = -7 div 2
    %quotient = -7 / 2
    %rest = -7 % 2
    %less = %floor < %quotient
    Branch %less ? right : wrong
  right:
    Apply @print(%floor)
    Apply @print(%quotient)
    Apply @print(%rest)
    %unused = 9223372036854775807 + 1
    Return ()
  wrong:
    Apply @print("wrong")
    Return ()
