// Ten million cells on an 8 MB stack, through an Invoke and a join, with the new head computed after the call.
// figure: constructor_calls_looped == 2
// heavy: yes
// out: 50000015000000
type List = enum { Nil, Cons(int, List) }

fn @down_from(%n: int) -> List
  start:
    %zero = %n == 0
    Branch %zero ? nil : cons
  nil:
    %nil = Construct Variant(List.Nil)()
    Return %nil
  cons:
    %m = %n - 1
    %rest = Apply @down_from(%m)
    %cell = Construct Variant(List.Cons)(%n, %rest)
    Return %cell

fn @bump(%xs: List) -> List
  start:
    %tag = Project %xs.0
    Switch %tag [0 => nil, default => cons]
  nil:
    Jump exit(%xs)
  cons:
    %tail = Project %xs.Cons.2
    %rest = Invoke @bump(%tail) normal build unwind pass
  build:
    %head = Project %xs.Cons.1
    %more = %head + 1
    %cell = Construct Variant(List.Cons)(%more, %rest)
    Jump exit(%cell)
  pass:
    Resume
  exit: (%result: List)
    Return %result

fn @sum(%xs: List, %total: int) -> int
  start:
    %tag = Project %xs.0
    Switch %tag [0 => nil, default => cons]
  nil:
    Return %total
  cons:
    %head = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %next = %total + %head
    %all = Apply @sum(%tail, %next)
    Return %all

fn @main() -> ()
  start:
    %xs = Apply @down_from(10000000)
    %ys = Apply @bump(%xs)
    %total = Apply @sum(%ys, 0)
    Apply @print(%total)
    Return ()
