// The change panics while the row is out. The grid with its hole is freed, and the caller's own grid is whole.
// flags: --disable inline
// figure: elements_extracted == 1
// out: 3
fn @poke(%grid: [[int]], %j: int) -> [[int]]
  start:
    %row = Apply @__index(%grid, 0)
    %changed = Apply @set(%row, %j, 1)
    %after = Apply @set(%grid, 0, %changed)
    Return %after

fn @main() -> ()
  start:
    %row = Apply @filled(3, 0)
    %grid = Construct List(%row)
    %other = Apply @poke(%grid, 1)
    %a = Invoke @poke(%other, 7) normal done unwind shared
  shared:
    %b = Invoke @poke(%grid, 7) normal done unwind caught
  caught:
    %top = Apply @__index(%grid, 0)
    %n = Apply @len(%top)
    Apply @print(%n)
    Return ()
  done:
    Return ()
