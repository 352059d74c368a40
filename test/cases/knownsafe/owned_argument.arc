// Giving a value away resets it: within the pair, before it, on one arm, or on a later turn of a loop.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 0

fn @peek(%text: str [borrow]) -> ()
  #managed
  start:
    Apply @print(%text)
    Return ()

fn @take(%text: str [own]) -> ()
  #managed
  start:
    Apply @print(%text)
    RcDec %text
    Return ()

fn @within(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    RcInc %s
    Apply @take(%s [own])
    RcDec %s
    RcDec %s
    Return ()

fn @before(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s x2
    Apply @take(%s [own])
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcDec %s
    Return ()

fn @one_arm(%s: str [borrow], %c: bool) -> ()
  #managed
  start:
    RcInc %s
    Branch %c ? give : merge
  give:
    RcInc %s
    Apply @take(%s [own])
    Jump merge
  merge:
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcDec %s
    Return ()

fn @later_turn(%s: str [borrow], %c: bool) -> ()
  #managed
  start:
    RcInc %s
    Jump loop
  loop:
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcInc %s
    Apply @take(%s [own])
    Branch %c ? loop : done
  done:
    RcDec %s
    Return ()
