// The methods work straight on collections, and the destination says whether the result is collected.
// out: 0,1,4,9
// out: 2
// out: 3
// out: 2
// out: 1.5
// out: a-b-a-b-a
// out: 3,2,1
// out: true
// out: 1,1,2,2
// out: 1,2
fn @square(%n: int) -> int
  start:
    %square = %n * %n
    Return %square

fn @halves(%sum: float, %n: int) -> float
  start:
    %more = %sum + 0.5
    Return %more

fn @is_b(%entry: (str, int)) -> bool
  start:
    %key = Project %entry.0
    %is_b = %key == "b"
    Return %is_b

fn @twice(%n: int) -> [int]
  start:
    %both = Construct List(%n, %n)
    Return %both

fn @show<T>(%items: [T], %separator: str) -> ()
  start:
    %it = Apply @iter(%items)
    %text = Apply @join(%it, %separator)
    Apply @print(%text)
    Return ()

fn @main() -> ()
  start:
    %square = PartialApply @square()
    %range: range<int> = Construct Tuple(0, 4, 1, 0)
    %squares: [int] = Apply @map(%range, %square)
    Apply @show(%squares, ",")
    %set = Construct Set(-1, 1, 2)
    %distinct: {int} = Apply @map(%set, %square)
    %size = Apply @len(%distinct)
    Apply @print(%size)
    %xs = Construct List(1, 2, 3)
    %numbered: [(int, int)] = Apply @enumerate(%xs)
    %length = Apply @len(%numbered)
    Apply @print(%length)
    %pairs = Apply @zip(%xs, "ñ€")
    %count = Apply @count(%pairs)
    Apply @print(%count)
    %halves = PartialApply @halves()
    %sum = Apply @fold(%set, 0, %halves)
    Apply @print(%sum)
    %endless = Apply @cycle("ab")
    %five: [char] = Apply @take(%endless, 5)
    Apply @show(%five, "-")
    %reversed: [int] = Apply @rev(%xs)
    Apply @show(%reversed, ",")
    %map = Construct Map("a", 1, "b", 2)
    %is_b = PartialApply @is_b()
    %has_b = Apply @any(%map, %is_b)
    Apply @print(%has_b)
    %two: DoubleEndedIterator<int> = Apply @take(%xs, 2)
    %twice = PartialApply @twice()
    %doubled: [int] = Apply @flat_map(%two, %twice)
    Apply @show(%doubled, ",")
    %one = Construct Variant(Option.Some)(1)
    %other = Construct Variant(Option.Some)(2)
    %options = Construct List(%one, (None: int?), %other)
    %all = Apply @iter(%options)
    %present: [int] = Apply @flatten(%all)
    Apply @show(%present, ",")
    Return ()
