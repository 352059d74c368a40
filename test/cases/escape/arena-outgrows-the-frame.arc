// The arena starts in the frame, and its list moves on to regions of both kinds as it grows. A recursive function's
// frame has no room for such a start.
// flags: --disable inline
// ll: define .*@arc.flat\(.*\n(.+\n)*.*@ori_bump_start
// ll: define .*@arc.nested\(.*\n(.+\n)*.*@ori_bump_free
// ll-not: define .*@arc.nested\(.*\n(.+\n)*.*@ori_bump_start
// out: 3
// out: 300
// out: 3000
// out: 3
fn @flat(%n: int) -> ()
  start:
    %none: [int] = Construct List()
    Jump loop(%none, 0)
  loop: (%xs: [int], %i: int)
    %more = %i < %n
    Branch %more ? body : done
  body:
    %longer = Apply @push(%xs, 1)
    %next = %i + 1
    Jump loop(%longer, %next)
  done:
    %add = PartialApply @add()
    %total = Apply @fold(%xs, 0, %add)
    Apply @print(%total)
    Return ()

fn @add(%a: int, %b: int) -> int
  start:
    %sum = %a + %b
    Return %sum

fn @nested(%n: int) -> int
  start:
    Switch %n [0 => done, default => step]
  done:
    Return 0
  step:
    %xs = Apply @filled(%n, 1)
    %one = Apply @__index(%xs, 0)
    %m = %n - %one
    %below = Apply @nested(%m)
    %sum = %below + %one
    Return %sum

fn @main() -> ()
  start:
    Apply @flat(3)
    Apply @flat(300)
    Apply @flat(3000)
    %depth = Apply @nested(3)
    Apply @print(%depth)
    Return ()
