// A load that is only read takes no count, nor does one that is updated and stored.
// out: 499500
// flags: --disable inline
// stat: incs <= 2
fn @table() -> cell<[int]>
  #once
  start:
    %zeros = Apply @filled(2, 0)
    %table = Apply @cell(%zeros)
    Return %table

fn @add(%table: cell<[int]>, %amount: int) -> int
  start:
    %seen = Apply @load(%table)
    %before = Apply @__index(%seen, 1)
    %sum = %before + %amount
    %old = Apply @load(%table)
    %new = Apply @set(%old, 1, %sum)
    Apply @store(%table, %new)
    Return %sum

fn @main() -> ()
  start:
    %table = Apply @table()
    Jump loop(0, 0)
  loop: (%i: int, %last: int)
    %more = %i < 1000
    Branch %more ? body : done
  body:
    %sum = Apply @add(%table, %i)
    %next = %i + 1
    Jump loop(%next, %sum)
  done:
    Apply @print(%last)
    Return ()
