// The forms together: a yield of undeclared structs, over an undeclared enum, that `?` leaves without a drop. The error is
// a newtype, which `?` reads with the type that it wraps.
// out: Ok([Cell(1m, a1)])
// out: Err(bad)
// out: Cell(1m, a1)
fn @weigh(%0: Token [own]) -> result<str, Reason> [entry: bb0]
  bb0:
    %1: int [Scalar] = Project %0.0
    Switch %1 [1 => bb1, default => bb2]
  bb1:
    %2: int [Scalar] = Project %0.1
    %3: str [FatVal] = Apply @ori_format_int(%2 [own], "a>2")
    %4: result<str, Reason> [Aggregate] = Construct Variant(Result.0)(%3)
    Return %4
  bb2:
    %5: str [FatVal] = Project %0.1
    %6: Reason [FatVal] = %5
    %7: result<str, Reason> [Aggregate] = Construct Variant(Result.1)(%6)
    Return %7

fn @cells(%0: [Token] [own]) -> result<[Cell], Reason> [entry: bb0]
  bb0:
    %1: int [Scalar] = Apply @iter(%0 [own])
    %2: int [Scalar] = 8
    %3: int [Scalar] = Apply @ori_list_new(%2 [own], %2 [own])
    Jump bb1
  bb1:
    %4: Token [Aggregate] = 0
    %5: int [Scalar] = Apply @__iter_next(%1 [own], %4 [own])
    %6: int [Scalar] = Project %5.0
    %7: bool [Scalar] = %6 != 0
    Branch %7 ? bb2 : bb3
  bb2:
    %8: Token [Aggregate] = Project %5.1
    %9: result<str, Reason> [Aggregate] = Invoke @weigh(%8 [own]) normal bb4 unwind bb5
  bb3:
    %10: () [Scalar] = Apply @ori_iter_drop(%1 [own])
    %11: [Cell] [RcPtr] = Apply @ori_list_take(%3 [own])
    %12: result<[Cell], Reason> [Aggregate] = Construct Variant(Result.0)(%11)
    Return %12
  bb4:
    %13: int [Scalar] = Project %9.0
    %14: bool [Scalar] = %13 == 0
    Branch %14 ? bb6 : bb7
  bb5:
    Resume
  bb6:
    %15: str [FatVal] = Project %9.1
    %16: duration [Scalar] = 60s
    %17: Cell [Aggregate] = Construct Struct(Cell)(%16, %15)
    %18: () [Scalar] = Apply @ori_list_push(%3 [own], %17 [own], %2 [own])
    Jump bb1
  bb7:
    %19: str [FatVal] = Project %9.1
    %20: result<str, Reason> [Aggregate] = Construct Variant(Result.1)(%19)
    Return %20

fn @main() -> () [entry: bb0]
  bb0:
    %0: Token [Aggregate] = Construct Variant(Token.1)(1)
    %1: Token [Aggregate] = Construct Variant(Token.0)("bad")
    %2: [Token] [RcPtr] = Construct List(%0)
    %3: result<[Cell], Reason> [Aggregate] = Apply @cells(%2 [own])
    %4: str [FatVal] = Apply @to_str(%3 [own])
    Apply @ori_print(%4)
    %5: [Token] [RcPtr] = Construct List(%0, %1, %0)
    %6: result<[Cell], Reason> [Aggregate] = Apply @cells(%5 [own])
    %7: str [FatVal] = Apply @to_str(%6 [own])
    Apply @ori_print(%7)
    %8: [Cell] [RcPtr] = Apply @unwrap(%3 [own])
    %9: Cell [Aggregate] = Apply @__index(%8 [own], 0)
    %10: str [FatVal] = Apply @to_str(%9 [own])
    Apply @ori_print(%10)
    Return ()
