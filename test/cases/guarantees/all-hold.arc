// out: 9
fn @scale(%xs: [int], %k: int) -> [int]
  #noalloc
  #nocopy
  #noatomic
  #fbip
  start:
    %factors = Construct List(%k, 1)
    %x = Apply @__index(%xs, 0)
    %factor = Apply @__index(%factors, 0)
    %y = %x * %factor
    %ys = Apply @set(%xs, 0, %y)
    Return %ys

fn @main() -> ()
  start:
    %xs = Apply @filled(3, 3)
    %ys = Apply @scale(%xs, 3)
    %y = Apply @__index(%ys, 0)
    Apply @print(%y)
    Return ()
