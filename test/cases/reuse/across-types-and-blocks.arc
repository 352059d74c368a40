// A cell of one type becomes a cell of another with the same size, on one branch, and is freed on the other.
// figure: constructors_reused >= 1
// stat: allocs <= 100
// out: 50
type Ints = enum { Nil, Cons(int, Ints) }
type Floats = enum { End, More(float, Floats) }

fn @upto(%n: int, %rest: Ints) -> Ints
  start:
    Switch %n [0 => done, default => step]
  done:
    Return %rest
  step:
    %cell = Construct Variant(Ints.Cons)(%n, %rest)
    %m = %n - 1
    %all = Apply @upto(%m, %cell)
    Return %all

fn @evens(%xs: Ints, %kept: Floats) -> Floats
  #fbip
  start:
    %tag = Project %xs.0
    Switch %tag [0 => nil, default => cons]
  nil:
    Return %kept
  cons:
    %head = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %odd = %head & 1
    Switch %odd [0 => keep, default => skip]
  keep:
    %x = Apply @float(%head)
    %more = Construct Variant(Floats.More)(%x, %kept)
    Jump next(%more)
  skip:
    Jump next(%kept)
  next: (%now: Floats)
    %all = Apply @evens(%tail, %now)
    Return %all

fn @main() -> ()
  start:
    %nil = Construct Variant(Ints.Nil)()
    %end = Construct Variant(Floats.End)()
    %xs = Apply @upto(100, %nil)
    %ys = Apply @evens(%xs, %end)
    Jump count(%ys, 0)
  count: (%rest: Floats, %n: int)
    %tag = Project %rest.0
    Switch %tag [0 => done, default => step]
  step:
    %tail = Project %rest.More.2
    %m = %n + 1
    Jump count(%tail, %m)
  done:
    Apply @print(%n)
    Return ()
