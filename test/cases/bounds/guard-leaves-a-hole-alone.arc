// A row that only a test in the loop keeps apart from the extracted one is not read ahead by the guard.
// figure: elements_extracted == 1
// out: 1
fn @add(%grid: [[int]], %i: int, %j: int, %n: int) -> [[int]]
  start:
    %row = Apply @__index(%grid, %i)
    Jump loop(0, %row)
  loop: (%k: int, %r: [int])
    %more = %k < %n
    Branch %more ? test : done
  test:
    %same = %j == %i
    Branch %same ? done : step
  step:
    %other = Apply @__index(%grid, %j)
    %x = Apply @__index(%other, %k)
    %r2 = Apply @set(%r, %k, %x)
    %next = %k + 1
    Jump loop(%next, %r2)
  done:
    %after = Apply @set(%grid, %i, %r)
    Return %after

fn @main() -> ()
  start:
    %a = Apply @filled(3, 1)
    %b = Apply @filled(3, 2)
    %first = Construct List(%a, %b)
    Jump loop(0, %first)
  loop: (%turn: int, %state: [[int]])
    %more = %turn < 4
    Branch %more ? step : done
  step:
    %next = %turn + 1
    %i = %turn % 2
    %j = %turn / 2
    %after = Apply @add(%state, %i, %j, 3)
    Jump loop(%next, %after)
  done:
    %shown = Apply @__index(%state, 1)
    %x = Apply @__index(%shown, 2)
    Apply @print(%x)
    Return ()
