// Two rows are changed, the second after the first is stored, and each goes to the other's place.
// stat: copies <= 0
// out: 302
fn @swap(%grid: [[int]], %i: int) -> [[int]]
  start:
    %j = 1 - %i
    %one = Apply @__index(%grid, %i)
    %two = Apply @__index(%grid, %j)
    %longer = Apply @push(%one, 0)
    %half = Apply @set(%grid, %j, %longer)
    %also = Apply @push(%two, 0)
    %after = Apply @set(%half, %i, %also)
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
    %after = Apply @swap(%state, %i)
    Jump loop(%next, %after)
  done:
    %shown = Apply @__index(%state, 0)
    %size = Apply @len(%shown)
    Apply @print(%size)
    Return ()
