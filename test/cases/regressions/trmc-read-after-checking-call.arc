// A field that is read after a recursive call is not read before it, where the call may rule the variant out.
// exit: 1
// err: ori panic: empty
type List = enum { Nil, Cons(int, List) }

fn @f(%xs: List, %check: bool) -> List
  start:
    Branch %check ? chk : go
  chk:
    %t = Project %xs.0
    Switch %t [0 => bad, default => fine]
  bad:
    Apply @panic("empty")
    Unreachable
  fine:
    Return %xs
  go:
    %r = Apply @f(%xs, true)
    %h = Project %xs.Cons.1
    %c = Construct Variant(List.Cons)(%h, %r)
    Return %c

fn @main(%args: [str]) -> ()
  start:
    %n = Construct Variant(List.Nil)()
    %k = Apply @len(%args)
    %b = %k > 0
    %r = Apply @f(%n, %b)
    %e = %r == %n
    Apply @print(%e)
    Return ()
