// A list, a map, a set, a tuple, a boxed value and a closure each borrow a string that outlives them.
// flags: --disable inline,specialize,narrow
// figure: knownsafe_pairs_eliminated == 8
// arc-not: RcInc
// stat: incs == 0
// out: 2
// out: 1
// out: 1
// out: 4
// out: 6
// out: 3
// out: 123

type Chain = enum { End, Link(str, Chain) }

fn @letters(%chain: Chain) -> int
  start:
    %tag = Project %chain.0
    Switch %tag [0 => end, 1 => link]
  end:
    Return 0
  link:
    %word = Project %chain.Link.1
    %rest = Project %chain.Link.2
    %here = Apply @len(%word)
    %later = Apply @letters(%rest)
    %sum = %here + %later
    Return %sum

fn @weigh(%pair: (str, int)) -> int
  start:
    %word = Project %pair.0
    %extra = Project %pair.1
    %length = Apply @len(%word)
    %sum = %length + %extra
    Return %sum

fn @measure(%word: str) -> int
  start:
    %length = Apply @len(%word)
    Return %length

fn @ask(%question: () -> int) -> int
  start:
    %answer = ApplyIndirect %question()
    Return %answer

fn @main() -> ()
  start:
    %word = Apply @str(123)
    %list = Construct List(%word, %word)
    %a = Apply @len(%list)
    Apply @print(%a)
    %map = Construct Map(%word, 1)
    %b = Apply @len(%map)
    Apply @print(%b)
    %set = Construct Set(%word)
    %c = Apply @len(%set)
    Apply @print(%c)
    %pair = Construct Tuple(%word, 1)
    %d = Apply @weigh(%pair)
    Apply @print(%d)
    %inner = Construct Variant(Chain.Link)(%word, (End: Chain))
    %outer = Construct Variant(Chain.Link)(%word, %inner)
    %e = Apply @letters(%outer)
    Apply @print(%e)
    %question = PartialApply @measure(%word)
    %f = Apply @ask(%question)
    Apply @print(%f)
    Apply @print(%word)
    Return ()
