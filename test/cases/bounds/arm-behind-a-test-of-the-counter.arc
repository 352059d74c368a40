// An access that a test of the counter keeps in range stays out of the guard, which would otherwise always fail.
// out: 24
// passes: bounds
// figure: bounds_checks_hoisted == 1
fn @main(%args: [str]) -> ()
  start:
    %count = Apply @len(%args)
    %n = %count + 5
    %xs = Apply @filled(%n, 3)
    Jump loop(0, -3)
  loop: (%i: int, %sum: int)
    %more = %i < %n
    Branch %more ? turn : done
  turn:
    %x = Apply @__index(%xs, %i)
    %with = %sum + %x
    %inner = %i > 0
    Branch %inner ? pair : first
  pair:
    %before = %i - 1
    %y = Apply @__index(%xs, %before)
    %both = %with + %y
    Jump step(%both)
  first:
    Jump step(%with)
  step: (%total: int)
    %next = %i + 1
    Jump loop(%next, %total)
  done:
    Apply @print(%sum)
    Return ()
