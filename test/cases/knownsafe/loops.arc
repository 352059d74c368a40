// A bracket around a loop covers the pairs in it, and a pair may span a whole loop.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 2
// arc: RcInc %s\b
// arc-not: RcInc %s\b[^]*RcInc %s\b
// arc: RcInc %around\b
// arc-not: RcInc %around\b[^]*RcInc %around\b
// out: 5
// out: 5
// out: 5

fn @peek(%text: str [borrow]) -> ()
  #managed
  start:
    Apply @print(%text)
    Return ()

fn @inside(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 2
    Branch %more ? turn : done
  turn:
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    %next = %i + 1
    Jump loop(%next)
  done:
    RcDec %s
    Return ()

fn @across(%around: str [borrow]) -> ()
  #managed
  start:
    RcInc %around
    RcInc %around
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 1
    Branch %more ? turn : done
  turn:
    Apply @peek(%around [borrow])
    %next = %i + 1
    Jump loop(%next)
  done:
    RcDec %around
    RcDec %around
    Return ()

fn @main() -> ()
  start:
    %five = Apply @str(5)
    Apply @inside(%five)
    Apply @across(%five)
    Return ()
