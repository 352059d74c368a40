// Each turn's list lives into the next, so an arena could never be emptied.
// ll-not: ori_bump_alloc
// stat: peak_bytes <= 20000
// explain: earlier turn of the loop
// out: 999
fn @main() -> ()
  start:
    %first = Apply @filled(500, 0)
    Jump loop(1, %first)
  loop: (%i: int, %previous: [int])
    %more = %i < 1000
    Branch %more ? body : done
  body:
    %current = Apply @filled(500, %i)
    %x = Apply @__index(%previous, 3)
    %next = %x + 2
    Jump loop(%next, %current)
  done:
    %last = Apply @__index(%previous, 0)
    Apply @print(%last)
    Return ()
