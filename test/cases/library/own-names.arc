// A program's functions and types come before the builtins, but not in the builtins that call those.
// out: mine
// out: 2
// out: 7
// out: b
// out: 1
type Option = enum { Only(int) }

fn @len(%s: str) -> str
  start:
    Return "mine"

fn @push<T>(%x: T) -> T
  start:
    Return %x

fn @first(%n: int) -> int
  start:
    Return %n

fn @main() -> ()
  start:
    %mine = Apply @len("abc")
    Apply @print(%mine)
    %pieces = Apply @split("a,b", ",")
    %count = Apply #len(%pieces)
    Apply @print(%count)
    %pushed = Apply @push(7)
    %seven = Apply @first(%pushed)
    Apply @print(%seven)
    %last = Apply @last(%pieces)
    %b = Project %last.Some.1
    Apply @print(%b)
    %none = Apply @skip(%pieces, 2)
    %nothing = Apply #first(%none)
    %tag = Project %nothing.0
    Apply @print(%tag)
    Return ()
