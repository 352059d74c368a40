// The row is carried though a turn may set nothing. A shared grid that is never set is not copied for it.
// figure: rows_carried == 1
// figure: bounds_checks_hoisted >= 3
// flags: --disable inline
// stat: copies == 0
// out: 7
// out: 2
// out: 7
fn @lower(%start: [[int]], %y: int, %n: int) -> [[int]]
  start:
    Jump loop(%start, 0)
  loop: (%grid: [[int]], %x: int)
    %more = %x < %n
    Branch %more ? body : done
  body:
    %next = %x + 1
    %up = %y - 1
    %row = Apply @__index(%grid, %y)
    %above = Apply @__index(%grid, %up)
    %own = Apply @__index(%row, %x)
    %other = Apply @__index(%above, %x)
    %is_less = %other < %own
    Branch %is_less ? change : keep
  change:
    %new = Apply @set(%row, %x, %other)
    %changed = Apply @set(%grid, %y, %new)
    Jump loop(%changed, %next)
  keep:
    Jump loop(%grid, %next)
  done:
    Return %grid

fn @show(%grid: [[int]], %y: int) -> ()
  start:
    %row = Apply @__index(%grid, %y)
    %value = Apply @__index(%row, 1)
    Apply @print(%value)
    Return ()

fn @main() -> ()
  start:
    %first = Apply @filled(3, 2)
    %second = Apply @filled(3, 5)
    %third = Apply @filled(3, 7)
    %grid = Construct List(%third, %first, %second)
    %same = Apply @lower(%grid, 1, 3)
    Apply @show(%grid, 0)
    %lowered = Apply @lower(%same, 2, 3)
    Apply @show(%lowered, 2)
    Apply @show(%lowered, 0)
    Return ()
