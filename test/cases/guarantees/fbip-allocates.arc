// error: 10 @twice is #fbip, but this allocates
type List = enum { Nil, Cons(int, List) }

fn @twice(%xs: List) -> List
  #fbip
  start:
    %head = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %one = Construct Variant(List.Cons)(%head, %tail)
    %two = Construct Variant(List.Cons)(%head, %one)
    Return %two
