// The grid dies on one path. A shared one is not copied for that: only the row is, once in each of the last 2 calls.
// flags: --disable inline
// stat: copies <= 2
// out: 152
fn @add(%grid: [[int]], %i: int, %limit: int) -> [[int]]?
  start:
    %row = Apply @__index(%grid, %i)
    %longer = Apply @push(%row, 0)
    %size = Apply @len(%longer)
    %fits = %size < %limit
    Branch %fits ? keep : refuse
  keep:
    %after = Apply @set(%grid, %i, %longer)
    %some: [[int]]? = Construct Variant(Option.Some)(%after)
    Return %some
  refuse:
    Return (None: [[int]]?)

fn @must_add(%grid: [[int]], %i: int) -> [[int]]
  start:
    %added = Apply @add(%grid, %i, 1000)
    %after = Project %added.Some.1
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
    %after = Apply @must_add(%state, %i)
    Jump loop(%next, %after)
  done:
    Apply @add(%state, 0, 0)
    Apply @add(%state, 1, 0)
    %shown = Apply @__index(%state, 0)
    %size = Apply @len(%shown)
    Apply @print(%size)
    Return ()
