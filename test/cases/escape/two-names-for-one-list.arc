// Neither list escapes, and the update must still leave the old one alone.
// flags: --disable inline,hoist
// stat: allocs <= 0
// stat: copies >= 1
// explain: %xs is used again here
// out: 5
// out: 99
fn @run(%n: int) -> ()
  start:
    %xs = Construct List(%n, 2, 3)
    %ys = Apply @set(%xs, 0, 99)
    %old = Apply @__index(%xs, 0)
    Apply @print(%old)
    %new = Apply @__index(%ys, 0)
    Apply @print(%new)
    Return ()

fn @main() -> ()
  start:
    Apply @run(5)
    Return ()
