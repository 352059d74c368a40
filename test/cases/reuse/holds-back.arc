// No reuse across sizes, nor of one dead cell by every turn of a loop.
// library: yes
// arc-not: Reuse
type One = boxed struct { a: int }
type Two = boxed struct { a: int, b: int }

fn @widen(%one: One) -> Two
  start:
    %a = Project %one.a
    %two = Construct Struct(Two)(%a, %a)
    Return %two

fn @many(%one: One) -> [One]
  start:
    %a = Project %one.a
    %none: [One] = Construct List()
    Jump loop(%a, %none)
  loop: (%i: int, %all: [One])
    Switch %i [0 => done, default => step]
  step:
    %cell = Construct Struct(One)(%i)
    %more = Apply @push(%all, %cell)
    %j = %i - 1
    Jump loop(%j, %more)
  done:
    Return %all
