// A struct that only a generic function builds gets its fields from each instance.
// out: a
// out: 2
// out: 1.5
fn @main() -> ()
  start:
    %word = Apply @wrap("a")
    %a = Project %word.0
    Apply @print(%a)
    %nested = Apply @wrap(%word)
    %inner = Project %nested.0
    %again = Apply @unwrap(%nested)
    %two = Project %again.1
    Apply @print(%two)
    %number = Apply @wrap(1.5)
    %x = Apply @unwrap(%number)
    Apply @print(%x)
    Return ()

fn @unwrap<U>(%w: Wrap<U>) -> U
  start:
    %x = Project %w.0
    Return %x

fn @wrap<T>(%x: T) -> Wrap<T>
  start:
    %w: Wrap<T> = Construct Struct(Wrap)(%x, 2)
    Return %w
