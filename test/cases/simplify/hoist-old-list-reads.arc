// The old list's length and an element are read after its update. With two bad indexes the update's still panics first.
// flags: --disable inline
// stat: copies <= 0
// out: 10
// out: index out of bounds: index 5, length 3
fn @replace(%xs: [int], %i: int, %j: int) -> [int]
  start:
    %ys = Apply @set(%xs, %i, 0)
    %old = Apply @__index(%xs, %j)
    %n = Apply @len(%xs)
    %sum = %old + %n
    %zs = Apply @set(%ys, %j, %sum)
    Return %zs

fn @main() -> ()
  start:
    %xs = Apply @filled(3, 7)
    %ys = Apply @replace(%xs, 1, 1)
    %y = Apply @__index(%ys, 1)
    Apply @print(%y)
    %zs = Invoke @replace(%ys, 5, 6) normal done unwind caught
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
  done:
    Return ()
