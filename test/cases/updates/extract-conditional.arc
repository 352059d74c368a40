// Only one branch changes the row, and another row is read first, so the row is taken out just before the change.
// flags: --disable inline
// figure: elements_extracted == 1
// stat: copies <= 0
// out: 50
fn @raise(%grid: [[int]], %i: int, %j: int) -> [[int]]
  start:
    %row = Apply @__index(%grid, %i)
    %limits = Apply @__index(%grid, %j)
    %limit = Apply @__index(%limits, 0)
    %old = Apply @__index(%row, 0)
    %low = %old < %limit
    Branch %low ? change : keep
  change:
    %new = %old + 1
    %changed = Apply @set(%row, 0, %new)
    %after = Apply @set(%grid, %i, %changed)
    Return %after
  keep:
    Return %grid

fn @main() -> ()
  start:
    %a = Apply @filled(2, 0)
    %b = Apply @filled(2, 50)
    %first = Construct List(%a, %b)
    Jump loop(%first, 0)
  loop: (%grid: [[int]], %i: int)
    %more = %i < 100
    Branch %more ? body : done
  body:
    %next = Apply @raise(%grid, 0, 1)
    %j = %i + 1
    Jump loop(%next, %j)
  done:
    %top = Apply @__index(%grid, 0)
    %x = Apply @__index(%top, 0)
    Apply @print(%x)
    Return ()
