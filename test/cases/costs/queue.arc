// A queue costs the same at any length, however its front is dropped, and reuses the room behind it.
// Moving the 8 KB that remain at each of the 9,000 steps would come to 72 MB.
// out: 2006000
// out: 2006000
// out: 2006000
// stat: copied_bytes <= 400000
// stat: peak_bytes <= 13000
fn @cycle(%spelling: int) -> int
  start:
    %initial = Apply @filled(1000, 7)
    Jump loop(0, %initial, 0)
  loop: (%i: int, %queue: [int], %sum: int)
    %more = %i < 3000
    Branch %more ? turn : done
  turn:
    %value = Apply @__index(%queue, 0)
    Switch %spelling [0 => skips, 1 => removes, default => slices]
  skips:
    %skipped = Apply @skip(%queue, 1)
    Jump refill(%skipped)
  removes:
    %removed = Apply @remove(%queue, 0)
    Jump refill(%removed)
  slices:
    %sliced = Apply @slice(%queue, 1, 1000)
    Jump refill(%sliced)
  refill: (%rest: [int])
    %after = Apply @push(%rest, %i)
    %total = %sum + %value
    %next = %i + 1
    Jump loop(%next, %after, %total)
  done:
    Return %sum

fn @main() -> ()
  start:
    Jump loop(0)
  loop: (%spelling: int)
    %sum = Apply @cycle(%spelling)
    Apply @print(%sum)
    %next = %spelling + 1
    %more = %next < 3
    Branch %more ? again : done
  again:
    Jump loop(%next)
  done:
    Return ()
