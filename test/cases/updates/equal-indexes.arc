// The other row is the changed one in half of the turns. Only those copy, and they read the old row.
// stat: copies <= 150
// out: 152
// out: 152
fn @grow(%grid: [[int]], %i: int, %j: int) -> [[int]]
  start:
    %row = Apply @__index(%grid, %i)
    %longer = Apply @push(%row, 0)
    %sum = %j + 2
    %k = %sum % 2
    %other = Apply @__index(%grid, %k)
    %seen = Apply @len(%other)
    %marked = Apply @set(%longer, 0, %seen)
    %after = Apply @set(%grid, %i, %marked)
    Return %after

fn @main() -> ()
  start:
    %a = Apply @filled(2, 1)
    %b = Apply @filled(3, 2)
    %first = Construct List(%a, %b)
    Jump loop(0, %first)
  loop: (%turn: int, %state: [[int]])
    %more = %turn < 300
    Branch %more ? step : done
  step:
    %next = %turn + 1
    %i = %turn % 2
    %half = %turn / 2
    %j = %half % 2
    %after = Apply @grow(%state, %i, %j)
    Jump loop(%next, %after)
  done:
    %shown = Apply @__index(%state, 0)
    %size = Apply @len(%shown)
    Apply @print(%size)
    %mark = Apply @__index(%shown, 0)
    Apply @print(%mark)
    Return ()
