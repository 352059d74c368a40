// The inner cell is reused although nothing is taken from it, and a shared pair stays as it was.
// flags: --disable inline
// figure: constructors_reused >= 2
// stat: allocs <= 5
// out: 3
// out: 4
type Count = boxed struct { n: int }
type Pair = boxed struct { count: Count, name: str }

fn @bump(%p: Pair) -> Pair
  start:
    %count = Project %p.count
    %name = Project %p.name
    %n = Project %count.n
    %m = %n + 1
    %more = Construct Struct(Count)(%m)
    %q = Construct Struct(Pair)(%more, %name)
    Return %q

fn @show(%p: Pair) -> ()
  start:
    %count = Project %p.count
    %n = Project %count.n
    Apply @print(%n)
    Return ()

fn @main() -> ()
  start:
    %name = Apply @repeat("n", 1)
    %one = Apply @len(%name)
    %count = Construct Struct(Count)(%one)
    %a = Construct Struct(Pair)(%count, %name)
    %b = Apply @bump(%a)
    %c = Apply @bump(%b)
    %d = Apply @bump(%c)
    Apply @show(%c)
    Apply @show(%d)
    Return ()
