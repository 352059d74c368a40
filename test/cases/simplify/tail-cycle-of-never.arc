// Code after a call that never returns is cut, but the call is still a tail call.
// heavy: yes
// exit: 1
// err: ori panic: end
fn @down(%n: int) -> never
  start:
    %finished = %n == 0
    Branch %finished ? stop : more
  stop:
    Apply @panic("end")
    Unreachable
  more:
    %r = Apply @step(%n)
    Return %r

fn @step(%n: int) -> never
  start:
    %m = %n - 1
    %r = Apply @down(%m)
    Return %r

fn @main() -> ()
  start:
    %r = Apply @down(3000000)
    Apply @print("not reached")
    Return ()
