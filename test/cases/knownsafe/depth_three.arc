// Two pairs go, whether the increments are batched or not.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 4
// arc: RcInc %s\b
// arc-not: RcInc %s\b[^]*RcInc %s\b
// arc: RcInc %batched\b
// arc-not: RcInc %batched\b[^]*RcInc %batched\b
// arc-not: RcInc.* x\d
// out: 7
// out: 7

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
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcDec %s
    RcDec %s
    Return ()

fn @batch(%batched: str [borrow]) -> ()
  #managed
  start:
    RcInc %batched x3
    Apply @peek(%batched [borrow])
    RcDec %batched
    RcDec %batched
    RcDec %batched
    Return ()

fn @main() -> ()
  start:
    %seven = Apply @str(7)
    Apply @nested(%seven)
    Apply @batch(%seven)
    Return ()
