// A thousand cells of 16 bytes, and not one byte more.
// ll: @ori_alloc_unique
// ll-not: ori_rc
// stat: peak_bytes <= 16000
// out: 1000
type List = enum { Nil, Cons(int, List) }

fn @upto(%n: int, %rest: List) -> List
  start:
    Switch %n [0 => done, default => step]
  done:
    Return %rest
  step:
    %cell = Construct Variant(List.Cons)(%n, %rest)
    %m = %n - 1
    %all = Apply @upto(%m, %cell)
    Return %all

fn @length(%xs: List) -> int
  start:
    %tag = Project %xs.0
    Switch %tag [0 => nil, default => cons]
  nil:
    Return 0
  cons:
    %tail = Project %xs.Cons.2
    %n = Apply @length(%tail)
    %m = %n + 1
    Return %m

fn @main() -> ()
  start:
    %nil = Construct Variant(List.Nil)()
    %xs = Apply @upto(1000, %nil)
    %n = Apply @length(%xs)
    Apply @print(%n)
    Return ()
