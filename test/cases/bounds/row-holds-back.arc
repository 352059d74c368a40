// Under a guarantee no row is taken out in a turn that sets none, and a moving index may meet the row that is set.
// passes: rows
// figure: rows_carried == 0
// out: true
// out: false
fn @sometimes(%start: [[int]], %row: [int], %when: int) -> [[int]]
  #noatomic
  start:
    Jump loop(%start, 0)
  loop: (%grid: [[int]], %j: int)
    %more = %j < 3
    Branch %more ? body : done
  body:
    %next = %j + 1
    %now = %j == %when
    Branch %now ? change : keep
  change:
    %changed = Apply @set(%grid, 0, %row)
    Jump loop(%changed, %next)
  keep:
    Jump loop(%grid, %next)
  done:
    Return %grid

fn @moving(%start: [[int]]) -> [[int]]
  start:
    Jump loop(%start, 0)
  loop: (%grid: [[int]], %j: int)
    %more = %j < 3
    Branch %more ? body : done
  body:
    %row = Apply @__index(%grid, %j)
    %new = Apply @set(%row, 0, %j)
    %changed = Apply @set(%grid, 1, %new)
    %next = %j + 1
    Jump loop(%changed, %next)
  done:
    Return %grid

fn @main() -> ()
  start:
    %row = Apply @filled(2, 0)
    %grid = Apply @filled(3, %row)
    %same = Apply @sometimes(%grid, %row, 7)
    %kept = %same == %grid
    Apply @print(%kept)
    %other = Apply @moving(%same)
    %still = %other == %grid
    Apply @print(%still)
    Return ()
