// A handle is dropped once, right after its last use: unused, in a callee, a struct, a list, a closure or a task.
// with: handles.c
// out: drop 1
// out: drop 2
// out: 2
// out: drop 3
// out: named
// out: in a list
// out: drop 4
// out: drop 5
// out: 5
// out: drop 6
// out: 6
// out: kept
// out: drop 7
// out: end
extern type Thing drop @drop
type Receipt = struct { a: int, b: int, c: int, d: int }
extern fn @drop(Thing) -> Receipt as "thing_drop"
extern fn @new(int) -> Thing as "thing_new"
extern fn @id(Thing [borrow]) -> int as "thing_id"
type Named = boxed struct { name: str, thing: Thing }

fn @show(%thing: Thing) -> ()
  start:
    %id = Apply @id(%thing)
    Apply @print(%id)
    Return ()

fn @name_of(%named: Named) -> str
  start:
    %name = Project %named.name
    Return %name

fn @id_of(%thing: Thing) -> int
  start:
    %id = Apply @id(%thing)
    Return %id

fn @main() -> ()
  start:
    Apply @new(1)
    %two = Apply @new(2)
    Apply @show(%two)
    %three = Apply @new(3)
    %named = Construct Struct(Named)("named", %three)
    %name = Apply @name_of(%named)
    Apply @print(%name)
    %four = Apply @new(4)
    %list = Construct List(%four, %four)
    Apply @print("in a list")
    Apply @keep_alive(%list)
    %five = Apply @new(5)
    %closure = PartialApply @id_of(%five)
    %id = ApplyIndirect %closure()
    Apply @print(%id)
    %six = Apply @new(6)
    %job = PartialApply @id_of(%six)
    %task = Apply @spawn(%job)
    %joined = Apply @join(%task)
    Apply @print(%joined)
    %seven = Apply @new(7)
    Apply @print("kept")
    Apply @keep_alive(%seven)
    Apply @print("end")
    Return ()
