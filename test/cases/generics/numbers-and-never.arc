// A whole number takes a parameter's type, and an instance at `never` keeps the types of the generic body.
// out: 6
// out: 1.5
// out: 0x04
// out: 0
// out: 5
type Either<A, B> = enum { Left(A), Right(B) }

fn @add<T>(%a: T, %b: T) -> T
  start:
    %sum = %a + %b
    Return %sum

fn @one_more_than<T>(%xs: [T]) -> T
  start:
    %add = PartialApply @add<T>()
    %sum = Apply @fold(%xs, 0, %add)
    %more = %sum + 1
    Return %more

fn @doubled<T>(%xs: [T]) -> [T]
  start:
    %first = Apply @first(%xs)
    %tag = Project %first.0
    Switch %tag [0 => some, 1 => none]
  some:
    %x = Project %first.Some.1
    %y = Apply @same(%x)
    %pair = Construct List(%x, %y)
    Return %pair
  none:
    Return %xs

fn @same<T>(%x: T) -> T
  start:
    Return %x

fn @left<A, B>(%e: Either<A, B>) -> A
  start:
    %a: A = Project %e.1
    Return %a

fn @main() -> ()
  start:
    %ints = Construct List(2, 3)
    %int = Apply @one_more_than(%ints)
    Apply @print(%int)
    %floats = Construct List(0.5)
    %float = Apply @one_more_than(%floats)
    Apply @print(%float)
    %byte: byte = Apply @add(1, 3)
    Apply @print(%byte)
    %nothing: [never] = Construct List()
    %still = Apply @doubled(%nothing)
    %length = Apply @len(%still)
    Apply @print(%length)
    %e: Either<int, int> = Construct Variant(Either.Left)(5)
    %five = Apply @left(%e)
    Apply @print(%five)
    Return ()
