// What the text leaves to the checker: undeclared structs, the variant of a field, and a parameter defined again.
// out: 7
// out: right
// out: 55
type Either = enum { Left(str), Number(int), Right(str) }

fn @unwrap(%outer: Wrap<Wrap<str>>) -> str
  start:
    %inner = Project %outer.0
    %text = Project %inner.0
    Return %text

fn @text_of(%either: Either) -> str
  start:
    %text: str = Project %either.1
    Return %text

fn @sum(%n: int, %total: int) -> int [entry: first]
  turn: (%i: int, %so_far: int)
    %n = %i - 1
    %total = %so_far + %i
    Switch %n [0 => done, default => again]
  again:
    Jump turn(%n, %total)
  done:
    Return %total
  first:
    Jump turn(%n, %total)

fn @main() -> ()
  start:
    %seven = Apply @str(7)
    %inner: Wrap<str> = Construct Struct(Wrap)(%seven)
    %outer: Wrap<Wrap<str>> = Construct Struct(Wrap)(%inner)
    %text = Apply @unwrap(%outer)
    Apply @print(%text)
    %right = Construct Variant(Either.2)("right")
    %side = Apply @text_of(%right)
    Apply @print(%side)
    %sum = Apply @sum(10, 0)
    Apply @print(%sum)
    Return ()
