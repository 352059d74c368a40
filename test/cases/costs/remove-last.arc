// Removing the last element moves nothing, and keeps the room for the pushes that follow.
// out: 499500
// stat: copied_bytes == 0
// stat: allocs <= 1
fn @main() -> ()
  start:
    %full = Apply @filled(1000, 0)
    Jump drain(%full)
  drain: (%stack: [int])
    %length = Apply @len(%stack)
    %any = %length > 0
    Branch %any ? pop : drained
  pop:
    %last = %length - 1
    %shorter = Apply @remove(%stack, %last)
    Jump drain(%shorter)
  drained:
    Jump fill(%stack, 0)
  fill: (%xs: [int], %sum: int)
    %count = Apply @len(%xs)
    %short = %count < 1000
    Branch %short ? add : done
  add:
    %longer = Apply @push(%xs, %count)
    %total = %sum + %count
    Jump fill(%longer, %total)
  done:
    Apply @print(%sum)
    Return ()
