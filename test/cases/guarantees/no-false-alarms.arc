// The checking runtime lets a guarantee end with its function, by a return, a panic or a chain of tail calls, and lets
// #fbip allocate for arguments that are shared, static or empty.
// out: 2
// out: 3
// out: 1
// out: xx
// out: xxx
// out: xxxx
type List = enum { Nil, Cons(int, List) }

fn @increased(%xs: List) -> List
  #fbip
  start:
    %kind = Project %xs.0
    Switch %kind [0 => nil, 1 => cons]
  nil:
    Return %xs
  cons:
    %x = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %y = %x + 1
    %rest = Apply @increased(%tail)
    %ys = Construct Variant(List.Cons)(%y, %rest)
    Return %ys

fn @pushed(%xs: [int]) -> [int]
  #fbip
  start:
    %ys = Apply @push(%xs, 1)
    Return %ys

fn @ping(%n: int) -> int
  #noalloc
  start:
    Switch %n [0 => fail, default => again]
  fail:
    Apply @panic("zero")
    Unreachable
  again:
    %m = %n - 1
    %r = Apply @pong(%m)
    Return %r

fn @pong(%n: int) -> int
  #nocopy
  start:
    Switch %n [0 => stop, default => again]
  stop:
    Return 2
  again:
    %m = %n - 1
    %r = Apply @ping(%m)
    Return %r

fn @applied(%f: (int) -> str, %n: int) -> str
  #fbip
  start:
    %text = ApplyIndirect %f(%n)
    Return %text

fn @crosses(%n: int) -> str
  #nocopy
  start:
    %text = Apply @repeat("x", %n)
    Return %text

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @len(%args)
    %constant = Construct Variant(List.Cons)(1, (Nil: List))
    %shared = Construct Variant(List.Cons)(%n, %constant)
    %first = Construct Variant(List.Cons)(1, %shared)
    %ys = Apply @increased(%first)
    %y = Project %ys.Cons.1
    Apply @print(%y)
    %zs = Apply @increased(%ys)
    %z = Project %zs.Cons.1
    %old = Project %shared.Cons.1
    %sum = %z + %old
    Apply @print(%sum)
    %empty: [int] = Construct List()
    %one = Apply @pushed(%empty)
    %length = Apply @len(%one)
    Apply @print(%length)
    %two = Apply @ping(3000001)
    %xx = Apply @crosses(%two)
    Apply @print(%xx)
    Invoke @ping(3000000) normal caught unwind caught
  caught:
    %xxx = Apply @crosses(3)
    Apply @print(%xxx)
    %f = PartialApply @crosses()
    %fs = Apply @filled(2, %f)
    %g = Apply @__index(%fs, %n)
    %xxxx = Apply @applied(%g, 4)
    Apply @print(%xxxx)
    Return ()
