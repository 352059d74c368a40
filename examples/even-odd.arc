// Tail calls use no stack, between functions too, and whatever the optimization level.
// out: false
fn @is_even(%n: int) -> bool
  start:
    Switch %n [0 => zero, default => more]
  zero:
    Return true
  more:
    %less = %n - 1
    %answer = Apply @is_odd(%less)
    Return %answer

fn @is_odd(%n: int) -> bool
  start:
    Switch %n [0 => zero, default => more]
  zero:
    Return false
  more:
    %less = %n - 1
    %answer = Apply @is_even(%less)
    Return %answer

fn @main() -> ()
  start:
    %answer = Apply @is_even(1000001)
    Apply @print(%answer)
    Return ()
