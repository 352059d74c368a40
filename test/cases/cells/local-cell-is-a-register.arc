// A cell that is only loaded and stored is no object, also where a handler reads it. One that is lent lives in the frame.
// out: 45
// out: 2
// out: 3
// figure: cells_promoted == 2
// explain: stack: cell<int>
// stat: allocs <= 1
fn @bump(%c: cell<int>, %times: int) -> ()
  start:
    %done = %times == 0
    Branch %done ? end : more
  end:
    Return ()
  more:
    %left = %times - 1
    Apply @bump(%c, %left)
    %old = Apply @load(%c)
    %new = %old + 1
    Apply @store(%c, %new)
    Return ()

fn @main() -> ()
  start:
    %sum = Apply @cell(0)
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 10
    Branch %more ? body : done
  body:
    %old = Apply @load(%sum)
    %new = %old + %i
    Apply @store(%sum, %new)
    %next = %i + 1
    Jump loop(%next)
  done:
    %total = Apply @load(%sum)
    Apply @print(%total)
    %pair = Construct List(1, 2)
    %list = Apply @cell(%pair)
    %xs = Apply @load(%list)
    %ys = Invoke @set(%xs, %total, 7) normal changed unwind caught
  changed:
    Apply @store(%list, %ys)
    Jump caught()
  caught:
    %kept = Apply @load(%list)
    %last = Apply @__index(%kept, 1)
    Apply @print(%last)
    %lent = Apply @cell(0)
    Apply @bump(%lent, 3)
    %count = Apply @load(%lent)
    Apply @print(%count)
    Return ()
