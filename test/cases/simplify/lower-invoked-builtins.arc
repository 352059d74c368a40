// An expansion under an Invoke moves to a function of its own, so every panic in it is caught.
// passes: lower
// arc: Invoke @main\$map
// arc: Invoke @__index
// out: division by zero
// out: empty separator
// out: assertion failed
// out: index out of bounds: index 3, length 3
fn @share(%d: int) -> str
  start:
    %q = 12 / %d
    %text = Apply @str(%q)
    Return %text

fn @report() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @main() -> ()
  start:
    %xs = Construct List(3, 2, 0)
    %share = PartialApply @share()
    %ys = Invoke @map(%xs, %share) normal done unwind second
  second:
    Apply @report()
    %pieces = Invoke @split("abc", "") normal done unwind third
  third:
    Apply @report()
    %nothing = Invoke @ori_assert(false) normal done unwind fourth
  fourth:
    Apply @report()
    %x = Invoke @__index(%xs, 3) normal done unwind last
  last:
    Apply @report()
    Return ()
  done:
    Return ()
