// A call whose result is dropped is no tail call, even right before `Return ()`: its result is not the exit code.
// out: true
fn @seven() -> int
  start:
    Return 7

fn @nothing() -> ()
  start:
    %unused = Apply @seven()
    Return ()

fn @main() -> ()
  start:
    %unit = Apply @nothing()
    %same = %unit == ()
    Apply @print(%same)
    %unused = Apply @seven()
    Return ()
