// A branch that only chooses a value is left to a conditional move. One whose arm may panic is not.
// flags: --disable inline
// ll: br i1 %is_less[.\d]*, .*!unpredictable
// ll-not: br i1 %is_small[.\d]*, .*!unpredictable
// out: 3
// out: 6
fn @least(%a: int, %b: int) -> int
  start:
    %is_less = %a < %b
    Branch %is_less ? first : second
  first:
    Jump chosen(%a)
  second:
    Jump chosen(%b)
  chosen: (%least: int)
    Apply @print(%least)
    Return %least

fn @grown(%a: int, %b: int) -> ()
  start:
    %is_small = %a < %b
    Branch %is_small ? double : keep
  double:
    %twice = %a * 2
    Jump chosen(%twice)
  keep:
    Jump chosen(%a)
  chosen: (%n: int)
    Apply @print(%n)
    Return ()

fn @main() -> ()
  start:
    %least = Apply @least(3, 4)
    Apply @grown(%least, 5)
    Return ()
