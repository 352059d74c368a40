// A hole that no context is going to fill is written, so the old field is not released a second time.
// out: 2
type List = enum { Nil, Cons(int, List) }

fn @cut(%xs: List [own]) -> List
  #managed
  start:
    %tail = Project %xs.Cons.2
    %memory = Reset %xs.Cons(2: %tail)
    %stump = Reuse %memory Variant(List.Cons)(0, (#hole: List))
    RcDec %stump
    Return %tail

fn @count_down(%n: int) -> List
  start:
    Switch %n [0 => nil, default => cons]
  nil:
    Return (Nil: List)
  cons:
    %m = %n - 1
    %rest = Apply @count_down(%m)
    %xs = Construct Variant(List.Cons)(%n, %rest)
    Return %xs

fn @main() -> ()
  start:
    %xs = Apply @count_down(3)
    %ys = Apply @cut(%xs)
    %y = Project %ys.Cons.1
    Apply @print(%y)
    Return ()
