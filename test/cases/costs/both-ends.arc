// Every way of adding at the front, mixed with pushes, takes amortized constant time. The list ends at 48 KB.
// out: 6000
// out: 999
// out: 999
// stat: copied_bytes <= 600000
// stat: copies == 0
fn @joined(%front: [str], %back: [str]) -> [str]
  start:
    %both = Apply @concat(%front, %back)
    Return %both

fn @main() -> ()
  start:
    %empty: [str] = Construct List()
    Jump loop(0, %empty)
  loop: (%i: int, %xs: [str])
    %more = %i < 1000
    Branch %more ? turn : done
  turn:
    %x = Apply @str(%i)
    %prepended = Apply @prepend(%xs, %x)
    %pushed = Apply @push(%prepended, %x)
    %inserted = Apply @insert(%pushed, 0, %x)
    %second = Apply @insert(%inserted, 1, %x)
    %single = Construct List(%x)
    %added = %single + %second
    %another = Apply @filled(1, %x)
    %longer = Apply @joined(%another, %added)
    %next = %i + 1
    Jump loop(%next, %longer)
  done:
    %length = Apply @len(%xs)
    Apply @print(%length)
    %first = Apply @__index(%xs, 0)
    Apply @print(%first)
    %last = Apply @__index(%xs, 5999)
    Apply @print(%last)
    Return ()
