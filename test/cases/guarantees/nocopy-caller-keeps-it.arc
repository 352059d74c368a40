// error: 5 @add is #nocopy, but this may copy
fn @add(%xs: [int]) -> [int]
  #nocopy
  start:
    %ys = Apply @push(%xs, 1)
    Return %ys

fn @main() -> ()
  start:
    %xs = Apply @filled(3, 0)
    %ys = Apply @add(%xs)
    %same = %xs == %ys
    Apply @print(%same)
    Return ()
