// `map` and `filter` of an unshared list allocate nothing, also in a function of their own.
// flags: --disable inline
// figure: lists_rebuilt_in_place == 2
// stat: allocs <= 10
// stat: copies <= 0
// out: 3
fn @stamp(%turn: int, %row: [int]) -> [int]
  start:
    %stamped = Apply @set(%row, 0, %turn)
    Return %stamped

fn @is_wide(%row: [int]) -> bool
  start:
    %size = Apply @len(%row)
    %wide = %size > 2
    Return %wide

fn @round(%rows: [[int]], %turn: int) -> [[int]]
  start:
    %stamp = PartialApply @stamp(%turn)
    %stamped = Apply @map(%rows, %stamp)
    %is_wide = PartialApply @is_wide()
    %wide = Apply @filter(%stamped, %is_wide)
    Return %wide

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
    %after = Apply @round(%state, %turn)
    Jump loop(%next, %after)
  done:
    %shown = Apply @__index(%state, 0)
    %size = Apply @len(%shown)
    Apply @print(%size)
    Return ()
