// A search borrows a list that dies with it, and what it finds is unshared afterwards. A loop that goes to the end frees on its way.
// flags: --disable inline
// figure: searches_borrowing == 1
// arc: search: \(%rest: List \[borrow %xs\]
// arc: walk: \(%rest: List, 
// stat: incs <= 1
// stat: copies == 0
// out: 41
// out: 100
type List = enum { Nil, Cons([int], List) }

fn @build(%n: int) -> List
  start:
    Jump loop(%n, (Nil: List))
  loop: (%i: int, %xs: List)
    Switch %i [0 => built, default => cell]
  cell:
    %row = Apply @filled(%i, 0)
    %longer = Construct Variant(List.Cons)(%row, %xs)
    %j = %i - 1
    Jump loop(%j, %longer)
  built:
    Return %xs

fn @find(%wanted: int) -> int
  start:
    %xs = Apply @build(100)
    Jump search(%xs)
  search: (%rest: List)
    %tag = Project %rest.0
    Switch %tag [0 => missing, default => look]
  look:
    %row = Project %rest.Cons.1
    %n = Apply @len(%row)
    %is_it = %n == %wanted
    Branch %is_it ? found : step
  step:
    %tail = Project %rest.Cons.2
    Jump search(%tail)
  found:
    %longer = Apply @push(%row, 1)
    %length = Apply @len(%longer)
    Return %length
  missing:
    Return 0

fn @count() -> int
  start:
    %xs = Apply @build(100)
    Jump walk(%xs, 0)
  walk: (%rest: List, %n: int)
    %tag = Project %rest.0
    Switch %tag [0 => done, default => step]
  step:
    %tail = Project %rest.Cons.2
    %m = %n + 1
    Jump walk(%tail, %m)
  done:
    Return %n

fn @main() -> ()
  start:
    %length = Apply @find(40)
    Apply @print(%length)
    %n = Apply @count()
    Apply @print(%n)
    Return ()
