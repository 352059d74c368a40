// Both lists start as one, so the first pass copies it once, before the loop. The loop itself asks nothing.
// figure: bounds_checks_hoisted == 3
// arc: __unshare
// arc: __put
// explain: in place: %into is never shared here
// stat: copies == 1
// out: 1
// out: 2
fn @main(%args: [str]) -> ()
  start:
    %extra = Apply @len(%args)
    %n = %extra + 100
    %from = Apply @filled(%n, 1)
    %last = %n - 1
    Jump loop(1, %from)
  loop: (%i: int, %into: [int])
    %more = %i < %last
    Branch %more ? body : done
  body:
    %before = %i - 1
    %after = %i + 1
    %left = Apply @__index(%from, %before)
    %right = Apply @__index(%from, %after)
    %sum = %left + %right
    %changed = Apply @set(%into, %i, %sum)
    Jump loop(%after, %changed)
  done:
    %old = Apply @__index(%from, 50)
    %new = Apply @__index(%into, 98)
    Apply @print(%old)
    Apply @print(%new)
    Return ()
