// A row that a temporary option still holds is shared, though the option is only read.
// error: 9 may be shared
fn @stamp(%rows: [[int]]) -> [[int]]
  #fbip
  start:
    %found = Apply @last(%rows)
    %first = Apply @__index(%rows, 0)
    %rest = Apply @skip(%rows, 1)
    %changed = Apply @set(%first, 1, 0)
    %last = Project %found.Some.1
    %old = Apply @__index(%last, 1)
    %again = Apply @set(%changed, 0, %old)
    %all = Apply @push(%rest, %again)
    Return %all
