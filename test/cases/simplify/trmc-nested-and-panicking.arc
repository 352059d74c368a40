// Two cells a turn, turns that add none, and a panic that leaves a list half built.
// figure: constructor_calls_looped == 1
// out: 5
// out: five
// out: 3
// out: five
// out: 1
// out: five
// out: modulo by zero
type List = enum { Nil, Cons(str, List) }

fn @odds(%n: int, %label: str, %last: int) -> List
  start:
    %finished = %n == %last
    Branch %finished ? nil : more
  nil:
    %nil = Construct Variant(List.Nil)()
    Return %nil
  more:
    %check = 1 % %n
    %m = %n - 1
    %odd = %n & 1
    Switch %odd [0 => skip, default => keep]
  skip:
    %others = Apply @odds(%m, %label, %last)
    Return %others
  keep:
    %rest = Apply @odds(%m, %label, %last)
    %digits = Apply @str(%n)
    %inner = Construct Variant(List.Cons)(%label, %rest)
    %outer = Construct Variant(List.Cons)(%digits, %inner)
    Return %outer

fn @show(%xs: List) -> ()
  start:
    %tag = Project %xs.0
    Switch %tag [0 => nil, default => cons]
  nil:
    Return ()
  cons:
    %head = Project %xs.Cons.1
    Apply @print(%head)
    %tail = Project %xs.Cons.2
    Apply @show(%tail)
    Return ()

fn @main() -> ()
  start:
    %label = Apply @repeat("five", 1)
    %xs = Apply @odds(5, %label, 0)
    Apply @show(%xs)
    %ys = Invoke @odds(5, %label, -1) normal done unwind caught
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
  done:
    Return ()
