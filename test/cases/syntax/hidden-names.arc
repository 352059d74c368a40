// The program's own `len`, `token`, `context` and `Option` leave the compiler's alone, in a dump too.
// out: -1
// out: 2
// out: 42
type token = boxed struct { text: str }
type context<T> = enum { Empty, More(T, context<T>) }
type Option<T> = enum { Nothing, Just(T) }

fn @len(%xs: [int]) -> int
  start:
    Return -1

fn @count_down(%n: int) -> context<token>
  start:
    %done = %n == 0
    Branch %done ? empty : more
  empty:
    %empty: context<token> = Construct Variant(context.Empty)()
    Return %empty
  more:
    %text = Apply @str(%n)
    %token = Construct Struct(token)(%text)
    %less = %n - 1
    %rest = Apply @count_down(%less)
    %all = Construct Variant(context.More)(%token, %rest)
    Return %all

fn @main() -> ()
  start:
    %xs = Construct List(1, 2)
    %own = Apply @len(%xs)
    Apply @print(%own)
    %real = Project %xs.0
    Apply @print(%real)
    %tokens = Apply @count_down(42)
    %just = Construct Variant(Option.Just)(%tokens)
    %again = Project %just.1
    %token = Project %again.1
    %text = Project %token.text
    Apply @print(%text)
    Return ()
