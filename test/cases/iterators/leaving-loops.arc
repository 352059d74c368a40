// Nested yields left by a label, by an early return and by a panic, with counts in the dump and drops missing.
// out: a1 a2 b1 b2
// out: a1
// out: none
// exit: 1
// err: ori panic: no c
fn @grid(%0: [str] [own], %1: str [own]) -> [str]? [entry: bb0]
  bb0:
    RcInc %0 [HeapPtr]
    %2: int [Scalar] = Invoke @iter(%0 [own]) normal bb1 unwind bb20
  bb1:
    %3: int [Scalar] = Invoke @ori_list_new(8, 24) normal bb2 unwind bb20
  bb2:
    %4: str [FatVal] = 0
    %5: int [Scalar] = %2
    %6: int [Scalar] = Invoke @__iter_next(%5 [own], %4 [own]) normal bb3 unwind bb21
  bb3:
    RcDec %4 [FatPtr]
    %7: int [Scalar] = Project %6.0
    %8: bool [Scalar] = %7 != 0
    Branch %8 ? bb4 : bb12
  bb4:
    %9: str [FatVal] = Project %6.1
    RcInc %9 [FatPtr]
    %10: bool [Scalar] = %9 == "c"
    Branch %10 ? bb14 : bb5
  bb5:
    %11: int [Scalar] = Apply @iter("12" [own])
    %12: int [Scalar] = Apply @ori_list_new(8, 4)
    Jump bb6
  bb6:
    %13: char [Scalar] = 0
    %14: int [Scalar] = Apply @__iter_next(%11 [own], %13 [own])
    %15: int [Scalar] = Project %14.0
    Switch %15 [1 => bb7, default => bb2]
  bb7:
    %16: char [Scalar] = Project %14.1
    %17: () [Scalar] = Apply @ori_list_push(%12 [own], %16 [own], 4)
    %18: str [FatVal] = Apply @to_str(%16 [own])
    %19: str [FatVal] = %9 + %18
    %20: bool [Scalar] = %19 == %1
    Branch %20 ? bb10 : bb8
  bb8:
    %21: bool [Scalar] = %19 == "x1"
    Branch %21 ? bb13 : bb9
  bb9:
    %22: () [Scalar] = Invoke @ori_list_push(%3 [own], %19 [own], 24) normal bb6 unwind bb21
  bb10:
    %23: () [Scalar] = Apply @ori_iter_drop(%11 [own])
    %24: () [Scalar] = Apply @ori_list_free(%12 [own], 4)
    Jump bb12
  bb12:
    %25: () [Scalar] = Apply @ori_iter_drop(%2 [own])
    %26: [str] [RcPtr] = Apply @ori_list_take(%3 [own])
    %27: [str]? [Aggregate] = Construct Variant(Option.0)(%26)
    Return %27
  bb13:
    %28: [str]? [Aggregate] = Construct Variant(Option.1)()
    Return %28
  bb14:
    %29: never [Scalar] = Invoke @ori_panic("no c" [own]) normal bb15 unwind bb21
  bb15:
    Unreachable
  bb20:
    Resume
  bb21:
    %30: () [Scalar] = Apply @ori_iter_drop(%2 [own])
    %31: () [Scalar] = Apply @ori_list_free(%3 [own], 24)
    RcDec %0 [HeapPtr]
    Resume

fn @show(%rows: str, %stop: str) -> ()
  start:
    %list = Apply @split(%rows, ",")
    %grid = Apply @grid(%list, %stop)
    %tag = Project %grid.0
    Switch %tag [0 => some, default => none]
  some:
    %cells = Project %grid.1
    %text = Apply @join(%cells, " ")
    Apply @print(%text)
    Return ()
  none:
    Apply @print("none")
    Return ()

fn @main() -> ()
  start:
    Apply @show("a,b", "")
    Apply @show("a,b", "a2")
    Apply @show("a,x", "")
    Apply @show("a,c", "")
    Return ()
