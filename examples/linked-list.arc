// Functional code that runs in place: @squares reuses the cells that it takes apart, and becomes a loop.
// out: 338350
type List<T> = enum { Nil, Cons(T, List<T>) }

fn @range(%from: int, %to: int) -> List<int>
  start:
    %past = %from > %to
    Branch %past ? empty : cell
  empty:
    %nil: List<int> = Construct Variant(List.Nil)()
    Return %nil
  cell:
    %next = %from + 1
    %rest = Apply @range(%next, %to)
    %list = Construct Variant(List.Cons)(%from, %rest)
    Return %list

fn @squares(%xs: List<int>) -> List<int>
  #fbip
  start:
    %tag = Project %xs.0
    Switch %tag [0 => empty, default => cell]
  empty:
    Return %xs
  cell:
    %head = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %square = %head * %head
    %rest = Apply @squares(%tail)
    %list = Construct Variant(List.Cons)(%square, %rest)
    Return %list

fn @add_up(%xs: List<int>, %so_far: int) -> int
  start:
    %tag = Project %xs.0
    Switch %tag [0 => empty, default => cell]
  empty:
    Return %so_far
  cell:
    %head = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %more = %so_far + %head
    %total = Apply @add_up(%tail, %more)
    Return %total

fn @main() -> ()
  start:
    %numbers = Apply @range(1, 100)
    %squared = Apply @squares(%numbers)
    %total = Apply @add_up(%squared, 0)
    Apply @print(%total)
    Return ()
