// Pairs go inside arms, from before a match into its arms, and from its arms to after it.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 4
// arc: RcInc %s\b
// arc-not: RcInc %s\b[^]*RcInc %s\b
// out: 3
// out: 3

fn @peek(%text: str [borrow]) -> ()
  #managed
  start:
    Apply @print(%text)
    Return ()

fn @arms(%s: str [borrow], %k: int) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    Switch %k [0 => zero, 1 => one, default => never]
  zero:
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcDec %s
    RcInc %s
    Jump merge
  one:
    RcDec %s
    RcInc %s
    Apply @peek(%s [borrow])
    RcDec %s
    RcInc %s
    Jump merge
  never:
    Unreachable
  merge:
    RcDec %s
    RcDec %s
    Return ()

fn @main() -> ()
  start:
    %three = Apply @str(3)
    Apply @arms(%three, 0)
    Apply @arms(%three, 1)
    Return ()
