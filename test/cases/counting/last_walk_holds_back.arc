// A recursion that passes its structure on whole has nothing to free on the way, and is not copied.
// arc-not: \$last
// out: 9

type Chain = enum { End, Link(int, Chain) }

fn @link(%n: int) -> Chain
  #managed
  start:
    %chain = Construct Variant(Chain.Link)(%n, (End: Chain))
    Return %chain

fn @times(%chain: Chain, %n: int) -> int
  start:
    %done = %n == 0
    Branch %done ? none : some
  none:
    Return 0
  some:
    %first = Project %chain.Link.1
    %less = %n - 1
    %rest = Apply @times(%chain, %less)
    %all = %first + %rest
    Return %all

fn @main() -> ()
  start:
    %chain = Apply @link(3)
    %all = Apply @times(%chain, 3)
    Apply @print(%all)
    Return ()
