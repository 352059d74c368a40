// A defined function hides a builtin, a parameter may be defined again, block arguments move all at once,
// and counts in an ordinary function are dropped.
// out: -1
// out: 0
// out: 21
fn @main() -> ()
  start:
    %r1 = Apply @len("four")
    Apply @print(%r1)
    %r2 = Apply @countdown(3)
    Apply @print(%r2)
    %first = Apply @str(1)
    %second = Apply @str(2)
    RcDec %first [FatPtr]
    RcInc %second [FatPtr] x3
    Jump loop(3, %first, %second)
  loop: (%turns: int, %a: str, %b: str)
    Switch %turns [0 => done, default => swap]
  swap:
    %less = %turns - 1
    Jump loop(%less, %b, %a)
  never_reached:
    Apply @undefined(%nothing)
    Unreachable
  done:
    %r3 = %a + %b
    Apply @print(%r3)
    Return ()

fn @len(%text: str) -> int
  start:
    Return -1

fn @countdown(%n: int) -> int [entry: start]
  done:
    Return %n
  loop: (%n: int)
    Switch %n [0 => done, default => more]
  start:
    Jump loop(%n)
  more:
    %less = %n - 1
    Jump loop(%less)
