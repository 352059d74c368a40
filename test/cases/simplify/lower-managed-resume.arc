// The message that a managed function carries to its Resume is released on every way out.
// out: first
// out: handled
fn @fail(%message: str) -> ()
  start:
    Apply @panic(%message)
    Return ()

fn @clean() -> ()
  start:
    %r = Invoke @fail("second") normal done unwind done
  done:
    Return ()

fn @work(%gives_up: bool) -> ()
  #managed
  start:
    %r = Invoke @fail("first") normal done unwind landing
  landing:
    Apply @clean()
    Branch %gives_up ? onward : done
  onward:
    Resume
  done:
    Return ()

fn @main() -> ()
  start:
    %r = Invoke @work(true) normal done unwind caught
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Apply @work(false)
    Apply @print("handled")
    Return ()
  done:
    Return ()
