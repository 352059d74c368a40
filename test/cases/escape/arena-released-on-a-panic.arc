// flags: --disable inline
// ll: @ori_bump_alloc
// out: index out of bounds: index 5000, length 5000
fn @fail(%n: int) -> int
  start:
    %xs = Apply @filled(%n, 1)
    %x = Apply @__index(%xs, %n)
    Return %x

fn @main() -> ()
  start:
    %x = Invoke @fail(5000) normal fine unwind caught
  fine:
    Return ()
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
