// One pair inside a bracket goes.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 1
// arc: RcInc %s\b
// arc-not: RcInc %s\b[^]*RcInc %s\b
// arc-not: RcDec %s\b[^]*RcDec %s\b

fn @peek(%text: str [borrow]) -> ()
  #managed
  start:
    Apply @print(%text)
    Return ()

fn @nested(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcDec %s
    Return ()
