// A counter that a test keeps from going below 0 is divided unsigned. One that may be negative is not.
// flags: --disable inline,bounds
// figure: divisions_made_unsigned == 2
// ll: urem i64 %at
// ll: srem i64 %i
// out: 6
// out: -3
fn @climb(%from: int) -> int
  start:
    %is_negative = %from < 0
    Branch %is_negative ? none : first
  none:
    Return 0
  first:
    Jump loop(%from, 0)
  loop: (%at: int, %sum: int)
    %part = %at % 4
    %total = %sum + %part
    %more = %at > 0
    Branch %more ? up : done
  up:
    %before = %at - 1
    %parent = %before / 2
    Jump loop(%parent, %total)
  done:
    Return %total

fn @descend() -> int
  start:
    Jump loop(0, 0)
  loop: (%i: int, %sum: int)
    %part = %i % 4
    %total = %sum + %part
    %more = %i > -2
    Branch %more ? down : done
  down:
    %next = %i - 1
    Jump loop(%next, %total)
  done:
    Return %total

fn @main() -> ()
  start:
    %up = Apply @climb(14)
    Apply @print(%up)
    %down = Apply @descend()
    Apply @print(%down)
    Return ()
