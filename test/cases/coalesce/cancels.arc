// Adjacent pairs cancel in either order, and a batch gives up only what is released.
// passes: coalesce
// figure: coalesce_increments_merged == 0
// figure: coalesce_pairs_cancelled == 4
// arc-not: Rc(Inc|Dec) %(s|t)\b
// arc: RcInc %u\b
// arc-not: RcDec %u|RcInc.* x\d
// out: 6

fn @pair(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    RcDec %s
    Return ()

fn @reversed(%t: str [own]) -> str
  #managed
  start:
    RcInc %t
    RcDec %t
    Return %t

fn @partly(%u: str [borrow]) -> str
  #managed
  start:
    RcInc %u x2
    RcDec %u
    Return %u

fn @release_first(%v: str [borrow]) -> str
  #managed
  start:
    RcInc %v
    Jump next
  next:
    RcDec %v
    RcInc %v
    Return %v

fn @main() -> ()
  start:
    %a = Apply @str(6)
    Apply @pair(%a)
    %b = Apply @partly(%a)
    %c = Apply @reversed(%b)
    %d = Apply @release_first(%c)
    Apply @print(%d)
    Return ()
