// The fold is cloned for its closure, and the capture becomes a parameter. The second closure is known only once
// the function that makes it is inlined.
// arc-not: PartialApply|ApplyIndirect
// figure: calls_specialized >= 2
// out: 1-2-.
// out: 1+2+.
type List = enum { Nil, Cons(int, List) }

fn @fold_right(%xs: List, %f: (int, str) -> str) -> str
  start:
    %tag = Project %xs.0
    Switch %tag [0 => nil, default => cons]
  nil:
    Return "."
  cons:
    %head = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %rest = Apply @fold_right(%tail, %f)
    %all = ApplyIndirect %f(%head, %rest)
    Return %all

fn @link(%separator: str, %x: int, %rest: str) -> str
  start:
    %digits = Apply @str(%x)
    %front = %digits + %separator
    %all = %front + %rest
    Return %all

fn @linker(%separator: str) -> (int, str) -> str
  start:
    %f = PartialApply @link(%separator)
    Return %f

fn @main() -> ()
  start:
    %nil = Construct Variant(List.Nil)()
    %two = Construct Variant(List.Cons)(2, %nil)
    %xs = Construct Variant(List.Cons)(1, %two)
    %dash = Apply @repeat("-", 1)
    %f = PartialApply @link(%dash)
    %a = Apply @fold_right(%xs, %f)
    Apply @print(%a)
    %g = Apply @linker("+")
    %b = Apply @fold_right(%xs, %g)
    Apply @print(%b)
    Return ()
