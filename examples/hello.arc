// Prints a greeting, then builds a linked list of squares, copies it to an array and sums it with a closure.
// out: Hello, world!
// out: 770
type List = enum { Nil, Cons(int, List) }

fn @squares(%n: int) -> List
  start:
    %done = %n == 0
    Branch %done ? empty : more
  empty:
    %nil = Construct Variant(List.Nil)()
    Return %nil
  more:
    %square = %n * %n
    %less = %n - 1
    %rest = Apply @squares(%less)
    %cell = Construct Variant(List.Cons)(%square, %rest)
    Return %cell

fn @to_array(%list: List, %array: [int]) -> [int]
  start:
    %tag = Project %list.0
    Switch %tag [0 => done, default => more]
  done:
    Return %array
  more:
    %head = Project %list.Cons.1
    %tail = Project %list.Cons.2
    %longer = Apply @push(%array, %head)
    %result = Apply @to_array(%tail, %longer)
    Return %result

fn @add_scaled(%factor: int, %total: int, %item: int) -> int
  start:
    %scaled = %factor * %item
    %sum = %total + %scaled
    Return %sum

fn @main() -> ()
  start:
    %greeting = "Hello, " + "world!"
    Apply @print(%greeting)
    %list = Apply @squares(10)
    %empty: [int] = Construct List()
    %array = Apply @to_array(%list, %empty)
    %add_doubled = PartialApply @add_scaled(2)
    %total = Apply @fold(%array, 0, %add_doubled)
    Apply @print(%total)
    Return ()
