// Counts on a parameter vanish where it holds no reference, and each instance keeps the guarantee.
// out: 3
// out: aa
// out: 2
// out: b
type List<T> = enum { Nil, Cons(T, List<T>) }

fn @twice<T>(%x: T [borrow]) -> (T, T)
  #managed
  start:
    RcInc %x x2
    %pair = Construct Tuple(%x, %x)
    Return %pair

fn @with_head<T>(%xs: List<T> [own], %x: T [own]) -> List<T>
  #managed
  start:
    %tail = Project %xs.Cons.2
    %memory = Reset %xs.Cons(2: %tail)
    %ys = Reuse %memory Variant(List.Cons)(%x, %tail)
    Return %ys

fn @reverse<T>(%xs: List<T>, %done: List<T>) -> List<T>
  #fbip
  start:
    %tag = Project %xs.0
    Switch %tag [0 => nil, 1 => cons]
  nil:
    Return %done
  cons:
    %head = Project %xs.Cons.1
    %tail = Project %xs.Cons.2
    %more = Construct Variant(List.Cons)(%head, %done)
    %all = Apply @reverse(%tail, %more)
    Return %all

fn @demo<T>(%a: T, %b: T) -> ()
  start:
    %one = Construct Variant(List.Cons)(%a, (Nil: List<T>))
    %two = Construct Variant(List.Cons)(%a, %one)
    %changed = Apply @with_head(%two, %b)
    %reversed = Apply @reverse(%changed, (Nil: List<T>))
    %rest = Project %reversed.Cons.2
    %last = Project %rest.Cons.1
    Apply @print(%last)
    Return ()

fn @main() -> ()
  start:
    %numbers = Apply @twice(3)
    %n = Project %numbers.1
    Apply @print(%n)
    %aa = Apply @repeat("a", 2)
    %words = Apply @twice(%aa)
    %word = Project %words.1
    Apply @print(%word)
    Apply @demo(1, 2)
    Apply @demo(%aa, "b")
    Return ()
