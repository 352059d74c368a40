// Rows are mapped in their own memory: all of them in a `map` of the grid, and one that is taken and put back.
// stat: allocs <= 5
// stat: copies <= 0
// out: 201
fn @next(%n: int) -> int
  start:
    %next = %n + 1
    Return %next

fn @next_row(%row: [int]) -> [int]
  start:
    %next = PartialApply @next()
    %mapped = Apply @map(%row, %next)
    Return %mapped

fn @main() -> ()
  start:
    %a = Apply @filled(2, 1)
    %b = Apply @filled(3, 2)
    %first = Construct List(%a, %b)
    Jump loop(0, %first)
  loop: (%turn: int, %grid: [[int]])
    %more = %turn < 100
    Branch %more ? step : done
  step:
    %next_row = PartialApply @next_row()
    %mapped = Apply @map(%grid, %next_row)
    %top = Apply @__index(%mapped, 0)
    %raised = Apply @next_row(%top)
    %after = Apply @set(%mapped, 0, %raised)
    %next = %turn + 1
    Jump loop(%next, %after)
  done:
    %row = Apply @__index(%grid, 0)
    %cell = Apply @__index(%row, 0)
    Apply @print(%cell)
    Return ()
