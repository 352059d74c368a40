// A field of a variant that is not yet known, and an index that could panic ahead of a print, stay where they are.
// passes: hoist
// figure: reads_hoisted == 0
// exit: 1
// out: 0
// out: updated
// err: index out of bounds: index 4, length 1
type Slot = boxed enum { Free(str), Taken(int) }

fn @note(%slot: Slot) -> ()
  start:
    Return ()

fn @number_of(%slot: Slot, %is_taken: bool) -> int
  start:
    Apply @note(%slot)
    Branch %is_taken ? taken : free
  taken:
    %n = Project %slot.Taken.1
    Return %n
  free:
    Return 0

fn @main() -> ()
  start:
    %slot = Construct Variant(Slot.Free)("x")
    %n = Apply @number_of(%slot, false)
    Apply @print(%n)
    %xs = Apply @filled(1, 0)
    %ys = Apply @set(%xs, 0, 1)
    Apply @print("updated")
    %x = Apply @__index(%xs, 4)
    Return ()
