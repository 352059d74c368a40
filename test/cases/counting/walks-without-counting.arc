// A loop that walks a borrowed list, and one that walks a list which lives on, count nothing.
// flags: --disable inline
// arc: fn @sum\(%xs: List \[borrow\]\)
// arc-not: RcInc
// stat: incs <= 0
// out: 5050
// out: 100
// out: 5050
type List = enum { Nil, Cons(int, List) }

fn @sum(%xs: List) -> int
  start:
    Jump loop(%xs, 0)
  loop: (%rest: List, %total: int)
    %tag = Project %rest.0
    Switch %tag [0 => done, default => more]
  more:
    %head = Project %rest.Cons.1
    %tail = Project %rest.Cons.2
    %next = %total + %head
    Jump loop(%tail, %next)
  done:
    Return %total

fn @main() -> ()
  start:
    %nil = Construct Variant(List.Nil)()
    Jump build(100, %nil)
  build: (%i: int, %xs: List)
    Switch %i [0 => built, default => cell]
  cell:
    %longer = Construct Variant(List.Cons)(%i, %xs)
    %j = %i - 1
    Jump build(%j, %longer)
  built:
    %a = Apply @sum(%xs)
    Apply @print(%a)
    Jump walk(%xs, 0)
  walk: (%rest: List, %n: int)
    %tag = Project %rest.0
    Switch %tag [0 => done, default => step]
  step:
    %tail = Project %rest.Cons.2
    %m = %n + 1
    Jump walk(%tail, %m)
  done:
    Apply @print(%n)
    %b = Apply @sum(%xs)
    Apply @print(%b)
    Return ()
