// A second test of the same tag is decided by the first, and a value known to be Nil is the literal.
// library: yes
// passes: fold
// arc-not: "impossible"
// arc-not: Return %xs
// arc: "possible"
type List = enum { Nil, Cons(int, List) }
type Shape = enum { Dot(int), Line(int), Plane(int) }

fn @tail(%xs: List) -> List
  start:
    %tag = Project %xs.0
    %is_cons = %tag == 1
    Branch %is_cons ? cons : nil
  nil:
    Return %xs
  cons:
    %rest = Project %xs.Cons.2
    Return %rest

fn @name(%s: Shape) -> str
  start:
    %tag = Project %s.0
    Switch %tag [0 => dot, default => larger]
  dot:
    Return "dot"
  larger:
    %again = Project %s.0
    Switch %again [0 => impossible, 1 => line, default => plane]
  impossible:
    Return "impossible"
  line:
    Return "line"
  plane:
    Return "possible"
