// The getter, the change and the setter are each under a handler, which does without the grid. The last change panics.
// stat: copies <= 0
// out: 0
fn @row(%grid: [[int]], %i: int) -> [int]
  start:
    %place = %i + 0
    %row = Apply @__index(%grid, %place)
    Return %row

fn @with_row(%grid: [[int]], %i: int, %row: [int]) -> [[int]]
  start:
    %place = %i + 0
    %after = Apply @set(%grid, %place, %row)
    Return %after

fn @mark(%grid: [[int]], %i: int, %turn: int) -> [[int]]
  start:
    %row = Invoke @row(%grid, %i) normal change unwind failed
  change:
    %late = %turn / 299
    %column = %late * 9
    %marked = Invoke @set(%row, %column, %turn) normal store unwind failed
  store:
    %after = Invoke @with_row(%grid, %i, %marked) normal done unwind failed
  done:
    Return %after
  failed:
    %none: [int] = Construct List()
    %blank = Construct List(%none)
    Return %blank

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
    %after = Apply @mark(%state, %i, %turn)
    Jump loop(%next, %after)
  done:
    %shown = Apply @__index(%state, 0)
    %size = Apply @len(%shown)
    Apply @print(%size)
    Return ()
