// The old grid is read by a panic handler, read after the change, or written at another index.
// flags: --disable inline
// figure: elements_extracted == 0
// out: 1
// out: 1
// out: 2
// out: 1
fn @show(%grid: [[int]]) -> ()
  start:
    %row = Apply @__index(%grid, 0)
    %n = Apply @len(%row)
    Apply @print(%n)
    Return ()

fn @risky(%row: [int]) -> [int]
  start:
    %changed = Apply @set(%row, 9, 0)
    Return %changed

fn @handled(%grid: [[int]]) -> [[int]]
  start:
    %row = Apply @__index(%grid, 0)
    %changed = Invoke @risky(%row) normal store unwind failed
  store:
    %after = Apply @set(%grid, 0, %changed)
    Return %after
  failed:
    Apply @show(%grid)
    Return %grid

fn @watched(%grid: [[int]]) -> [[int]]
  start:
    %row = Apply @__index(%grid, 0)
    %changed = Apply @push(%row, 0)
    Apply @show(%grid)
    %after = Apply @set(%grid, 0, %changed)
    Return %after

fn @elsewhere(%grid: [[int]]) -> [[int]]
  start:
    %row = Apply @__index(%grid, 0)
    %changed = Apply @push(%row, 0)
    %after = Apply @set(%grid, 1, %changed)
    Return %after

fn @main() -> ()
  start:
    %row = Apply @filled(1, 0)
    %grid = Construct List(%row, %row)
    %a = Apply @handled(%grid)
    %b = Apply @watched(%a)
    Apply @show(%b)
    %c = Apply @elsewhere(%a)
    Apply @show(%c)
    Return ()
