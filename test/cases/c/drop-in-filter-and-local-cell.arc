// What a filter leaves out is dropped with its source, and a local cell keeps its handle until the next store.
// with: handles.c
// out: drop 2
// out: filtered
// out: drop 1
// out: in a cell
// out: drop 3
// out: stored
// out: drop 4
extern type Thing drop @drop
type Receipt = struct { a: int, b: int, c: int, d: int }
extern fn @drop(Thing) -> Receipt as "thing_drop"
extern fn @new(int) -> Thing as "thing_new"
extern fn @id(Thing [borrow]) -> int as "thing_id"

fn @make(%id: int) -> Thing
  start:
    %thing = Apply @new(%id)
    Return %thing

fn @is_first(%thing: Thing) -> bool
  start:
    %id = Apply @id(%thing)
    %is_first = %id == 1
    Return %is_first

fn @main() -> ()
  start:
    %ids = Construct List(1, 2)
    %make = PartialApply @make()
    %things = Apply @map(%ids, %make)
    %is_first = PartialApply @is_first()
    %kept = Apply @filter(%things, %is_first)
    Apply @print("filtered")
    Apply @keep_alive(%kept)
    %three = Apply @new(3)
    %four = Apply @new(4)
    %cell = Apply @cell(%three)
    Apply @print("in a cell")
    Apply @store(%cell, %four)
    Apply @print("stored")
    %held = Apply @load(%cell)
    Apply @id(%held)
    Return ()
