// Adds one row to another. Where they are the same row, or one is missing, the original loop runs.
// flags: --disable inline
// figure: rows_carried == 1
// stat: copies <= 4
// out: 2
// out: 4
// out: 1
// out: index out of bounds: index 5, length 3
// out: index out of bounds: index 4, length 4
fn @add_row(%start: [[int]], %to: int, %from: int, %width: int) -> [[int]]
  start:
    Jump loop(%start, 0)
  loop: (%grid: [[int]], %j: int)
    %more = %j < %width
    Branch %more ? body : done
  body:
    %row = Apply @__index(%grid, %to)
    %other = Apply @__index(%grid, %from)
    %old = Apply @__index(%row, %j)
    %added = Apply @__index(%other, %j)
    %sum = %old + %added
    %new = Apply @set(%row, %j, %sum)
    %changed = Apply @set(%grid, %to, %new)
    %next = %j + 1
    Jump loop(%changed, %next)
  done:
    Return %grid

fn @show(%grid: [[int]]) -> ()
  start:
    %row = Apply @__index(%grid, 1)
    %last = Apply @__index(%row, 3)
    Apply @print(%last)
    Return ()

fn @fail(%grid: [[int]], %to: int, %width: int) -> ()
  start:
    %result = Invoke @add_row(%grid, %to, 0, %width) normal fine unwind failed
  fine:
    Return ()
  failed:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @main() -> ()
  start:
    %ones = Apply @filled(4, 1)
    %first = Apply @filled(3, %ones)
    %second = Apply @add_row(%first, 1, 0, 4)
    Apply @show(%second)
    %third = Apply @add_row(%second, 1, 1, 4)
    Apply @show(%third)
    Apply @show(%first)
    Apply @fail(%third, 5, 4)
    Apply @fail(%first, 1, 5)
    Return ()
