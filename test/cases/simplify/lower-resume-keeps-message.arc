// The clean-up catches a panic of its own. Resume still passes on the first.
// exit: 1
// out: cleaning
// out: cleaning
// err: ori panic: first
fn @fail(%message: str) -> ()
  start:
    Apply @panic(%message)
    Return ()

fn @clean() -> ()
  start:
    Apply @print("cleaning")
    %r = Invoke @fail("second") normal done unwind done
  done:
    Return ()

fn @main() -> ()
  start:
    %r = Invoke @fail("first") normal done unwind landing
  landing:
    Jump again(0)
  again: (%i: int)
    Apply @clean()
    %next = %i + 1
    %more = %next < 2
    Branch %more ? repeat : onward
  repeat:
    Jump again(%next)
  onward:
    Resume
  done:
    Return ()
