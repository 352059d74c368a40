// Handles in a map, a cell, a channel, a recursive type and hand-counted code are each dropped once; variadics suit generics.
// with: handles.c
// out: drop 1
// out: replaced in a map
// out: drop 2
// out: drop 3
// out: replaced in a cell
// out: drop 4
// out: drop 5
// out: 6 counted
// out: drop 6
// out: -3 2.5 text
// out: drop 7
extern type Thing drop @drop
type Receipt = struct { a: int, b: int, c: int, d: int }
type Ring = enum { End, Link(Thing, cell<Ring>) }
extern fn @drop(Thing) -> Receipt as "thing_drop"
extern fn @new(int) -> Thing as "thing_new"
extern fn @id(Thing [borrow]) -> int as "thing_id"
extern fn @printf(cstr, ...) -> i32

fn @counted(%word: str [own]) -> ()
  #managed
  start:
    %thing = Apply @new(6)
    RcInc %thing [HeapPtr]
    %id = Apply @id(%thing [own])
    Apply @printf("%ld %s\n", %id, %word [own])
    RcDec %thing [HeapPtr]
    Return ()

fn @show<T>(%format: str, %value: T) -> ()
  start:
    Apply @printf(%format, %value)
    Return ()

fn @main() -> ()
  start:
    %one = Apply @new(1)
    %two = Apply @new(2)
    %map = Construct Map("key", %one)
    %changed = Apply @insert(%map, "key", %two)
    Apply @print("replaced in a map")
    Apply @keep_alive(%changed)
    %three = Apply @new(3)
    %four = Apply @new(4)
    %cell = Apply @cell(%three)
    Apply @store(%cell, %four)
    Apply @print("replaced in a cell")
    Apply @keep_alive(%cell)
    %channel: chan<Thing> = Apply @channel()
    %five = Apply @new(5)
    Apply @send(%channel, %five)
    %word = Apply @concat("count", "ed")
    Apply @counted(%word)
    Apply @show("%d ", (-3: i8))
    Apply @show("%.1f ", (2.5: f32))
    Apply @show("%s\n", "text")
    %seven = Apply @new(7)
    %next = Apply @cell((End: Ring))
    %ring = Construct Variant(Ring.Link)(%seven, %next)
    Apply @keep_alive(%ring)
    Return ()
