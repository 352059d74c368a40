// An outermost bracket stays, also when another follows it.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 0
// arc: RcInc %s\b[^]*RcDec %s\b[^]*RcInc %s\b[^]*RcDec %s\b
// arc: RcInc %owned

fn @peek(%text: str [borrow]) -> ()
  #managed
  start:
    Apply @print(%text)
    Return ()

fn @lent(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    Return ()

fn @given(%owned: str [own]) -> ()
  #managed
  start:
    RcInc %owned
    Apply @peek(%owned [borrow])
    RcDec %owned
    RcDec %owned
    Return ()
