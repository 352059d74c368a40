// What is left balances on both edges of an Invoke, and where a panic leaves the function by itself.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 2
// out: 9

fn @fail(%why: str [borrow]) -> ()
  #managed
  start:
    RcInc %why
    RcInc %why
    Apply @panic(%why)
    RcDec %why
    RcDec %why
    Return ()

fn @guard(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    %r = Invoke @fail(%s [borrow]) normal fine unwind caught
  fine:
    RcDec %s
    RcDec %s
    Return ()
  caught:
    RcDec %s
    Apply @print(%s)
    RcDec %s
    Return ()

fn @main() -> ()
  start:
    %nine = Apply @str(9)
    Apply @guard(%nine)
    Return ()
