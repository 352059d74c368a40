// All solutions of the queens problem, breadth first, as lists that share their tails. The argument is the board's size.
// args: 6
// out: 4
type List<T> = enum { Nil, Cons(T, List<T>) }

fn @is_safe(%column: int, %distance: int, %placed: List<int>) -> bool
  start:
    %tag = Project %placed.0
    Switch %tag [0 => safe, default => compare]
  compare:
    %other = Project %placed.Cons.1
    %rest = Project %placed.Cons.2
    %off_column = %column != %other
    Branch %off_column ? rising : attacked
  rising:
    %above = %other + %distance
    %off_rising = %column != %above
    Branch %off_rising ? falling : attacked
  falling:
    %below = %other - %distance
    %off_falling = %column != %below
    Branch %off_falling ? further : attacked
  further:
    %next = %distance + 1
    %result = Apply @is_safe(%column, %next, %rest)
    Return %result
  attacked:
    Return false
  safe:
    Return true

fn @add_safe(%column: int, %placed: List<int>, %found: List<List<int>>) -> List<List<int>>
  start:
    %finished = %column <= 0
    Branch %finished ? done : try
  try:
    %safe = Apply @is_safe(%column, 1, %placed)
    Branch %safe ? place : pass
  place:
    %longer = Construct Variant(List.Cons)(%column, %placed)
    %more = Construct Variant(List.Cons)(%longer, %found)
    %after_placing = %column - 1
    %with = Apply @add_safe(%after_placing, %placed, %more)
    Return %with
  pass:
    %after_passing = %column - 1
    %without = Apply @add_safe(%after_passing, %placed, %found)
    Return %without
  done:
    Return %found

fn @extend(%n: int, %level: List<List<int>>, %found: List<List<int>>) -> List<List<int>>
  start:
    %tag = Project %level.0
    Switch %tag [0 => done, default => more]
  more:
    %placed = Project %level.Cons.1
    %rest = Project %level.Cons.2
    %grown = Apply @add_safe(%n, %placed, %found)
    %all = Apply @extend(%n, %rest, %grown)
    Return %all
  done:
    Return %found

fn @solutions(%n: int, %rows: int) -> List<List<int>>
  start:
    %none: List<List<int>> = Construct Variant(List.Nil)()
    %is_first = %rows <= 0
    Branch %is_first ? first : later
  first:
    %empty_board: List<int> = Construct Variant(List.Nil)()
    %only = Construct Variant(List.Cons)(%empty_board, %none)
    Return %only
  later:
    %fewer = %rows - 1
    %previous = Apply @solutions(%n, %fewer)
    %level = Apply @extend(%n, %previous, %none)
    Return %level

fn @count(%level: List<List<int>>, %so_far: int) -> int
  start:
    %tag = Project %level.0
    Switch %tag [0 => done, default => more]
  more:
    %rest = Project %level.Cons.2
    %next = %so_far + 1
    %total = Apply @count(%rest, %next)
    Return %total
  done:
    Return %so_far

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 13)
    %all = Apply @solutions(%n, %n)
    %total = Apply @count(%all, 0)
    Apply @print(%total)
    Return ()

fn @size_argument(%args: [str], %usual: int) -> int
  start:
    %absent = Apply @is_empty(%args)
    Branch %absent ? usual : given
  given:
    %text = Apply @__index(%args, 0)
    %parsed = Apply @parse_int(%text)
    %tag = Project %parsed.0
    Switch %tag [0 => number, default => wrong]
  number:
    %size = Project %parsed.Some.1
    Return %size
  wrong:
    Apply @panic("the size must be a whole number")
    Unreachable
  usual:
    Return %usual
