// A list that changes its length, an index that is not linear, and a step that can jump over its bound.
// passes: bounds
// figure: bounds_checks_hoisted == 0
// out: 1
// out: 3
// exit: 1
// err: index out of bounds: index 4, length 4
fn @swapped(%long: [int], %short: [int]) -> int
  start:
    Jump loop(0, %short, %long, 0)
  loop: (%i: int, %xs: [int], %ys: [int], %seen: int)
    %more = %i < 2
    Branch %more ? body : done
  body:
    %x = Apply @__index(%xs, %i)
    %next = %i + 1
    Jump loop(%next, %ys, %xs, %x)
  done:
    Return %seen

fn @parabola(%xs: [int]) -> int
  start:
    Jump loop(0, 0)
  loop: (%i: int, %total: int)
    %more = %i <= 2
    Branch %more ? body : done
  body:
    %rest = 2 - %i
    %at = %i * %rest
    %x = Apply @__index(%xs, %at)
    %sum = %total + %x
    %next = %i + 1
    Jump loop(%next, %sum)
  done:
    Return %total

fn @overshoots(%xs: [int]) -> int
  start:
    Jump loop(0, 0)
  loop: (%i: int, %seen: int)
    %more = %i != 3
    Branch %more ? body : done
  body:
    %x = Apply @__index(%xs, %i)
    %next = %i + 2
    Jump loop(%next, %x)
  done:
    Return %seen

fn @main() -> ()
  start:
    %long = Apply @filled(4, 1)
    %short = Apply @filled(1, 7)
    %a = Apply @swapped(%long, %short)
    Apply @print(%a)
    %b = Apply @parabola(%long)
    Apply @print(%b)
    %c = Apply @overshoots(%long)
    Return ()
