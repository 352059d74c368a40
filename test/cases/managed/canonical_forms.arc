// Aliases, repeated projections, fieldless constructors, `+` and `str` in hand-written code.
// passes: settle
// arc-not: %again|%same
// arc: concat\(%first \[borrow\], %first \[borrow\]\)
// out: 11
// out: 1

type List = enum { Nil, Cons(str, List) }

fn @double(%xs: List [own]) -> str
  #managed
  start:
    %same = %xs
    %first = Project %same.Cons.1
    RcInc %first
    %again = Project %xs.Cons.1
    RcDec %same
    %twice = %again + %first
    Apply @print(%twice)
    RcDec %twice
    %text = Apply @str(%again)
    RcDec %again
    %nil: List = Construct Variant(List.Nil)()
    RcDec %nil
    Return %text

fn @main() -> ()
  start:
    %one = Apply @str(1)
    %nil: List = Construct Variant(List.Nil)()
    %xs = Construct Variant(List.Cons)(%one, %nil)
    %text = Apply @double(%xs)
    Apply @print(%text)
    Return ()
