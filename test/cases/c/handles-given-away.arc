// Giving a handle to C empties it for every holder. A call that panics first gives nothing away.
// with: handles.c
// out: take 1 -1
// out: handle was given away
// out: handle was given away
// out: 2
// out: drop 2
// out: null pointer from C
// out: drop 3
// out: -1
// out: drop 4
// out: null pointer from C
// out: 70
// out: take 71 -1
// out: take 5 -1
// out: drop 6
// exit: 1
// err: ori panic: handle was given away
extern type Thing drop @drop
type Receipt = struct { a: int, b: int, c: int, d: int }
extern fn @drop(Thing) -> Receipt as "thing_drop"
extern fn @new(int) -> Thing as "thing_new"
extern fn @id(Thing [borrow]) -> int as "thing_id"
extern fn @try_new(int) -> Thing? as "thing_new"
extern fn @try_id(Thing? [borrow]) -> int as "thing_id"
extern fn @take(Thing, Thing?) -> () as "thing_take"
extern fn @thing_out(int, ptr) -> ()
extern fn @thing_visit(ptr) -> ()
extern fn @malloc(u64) -> ptr
extern fn @free(ptr) -> ()

export fn @visit(%lent: Thing [borrow], %given: Thing) -> Thing as "visit_things"
  start:
    %id = Apply @id(%lent)
    Apply @print(%id)
    Return %given

fn @main() -> ()
  start:
    %one = Apply @new(1)
    Apply @take(%one, (None: Thing?))
    %id = Invoke @id(%one) normal twice unwind emptied
  emptied:
    %emptied = Apply @ori_catch_recover()
    Apply @print(%emptied)
    Jump twice
  twice:
    %two = Apply @new(2)
    %again = Construct Variant(Option.Some)(%two)
    Invoke @take(%two, %again) normal still unwind repeated
  repeated:
    %repeated = Apply @ori_catch_recover()
    Apply @print(%repeated)
    Jump still
  still:
    %kept = Apply @id(%two)
    Apply @print(%kept)
    Apply @keep_alive(%two)
    %absent = Invoke @new(0) normal options unwind null
  null:
    %null = Apply @ori_catch_recover()
    Apply @print(%null)
    Jump options
  options:
    %some = Apply @try_new(3)
    %none = Apply @try_new(0)
    Apply @keep_alive(%some)
    %no_id = Apply @try_id(%none)
    Apply @print(%no_id)
    %slot = Apply @malloc(8)
    Apply @thing_out(4, %slot)
    %four: Thing = Apply @peek(%slot)
    Apply @thing_out(0, %slot)
    %nothing: Thing? = Apply @peek(%slot)
    %missing: Thing = Invoke @peek(%slot) normal callback unwind unfilled
  unfilled:
    %unfilled = Apply @ori_catch_recover()
    Apply @print(%unfilled)
    Jump callback
  callback:
    Apply @free(%slot)
    %visit = Address @visit
    Apply @thing_visit(%visit)
    %five = Apply @new(5)
    %six = Apply @new(6)
    Apply @take(%five, %none)
    Apply @take(%five, %none)
    Apply @keep_alive(%six)
    Return ()
