// Expressions and one-entry environments are put together from live parts, evaluated, and dropped.
// figure: knownsafe_pairs_eliminated >= 6
// stat: incs <= 20
// out: 273400
// out: ((x1+1*x1)+2*(x1+1*x1))
// out: 107
fn @eval(%0: Expr [own], %1: {str: int} [own]) -> int [entry: bb0]
  bb0:
    %2: Expr [Aggregate] = %0
    %3: int [Scalar] = Project %2.0
    Switch %3 [0 => bb1, 1 => bb2, 2 => bb3, 3 => bb4, default => bb5]
  bb1:
    %4: int [Scalar] = Project %2.1
    %5: int [Scalar] = %4
    Jump bb6(%5)
  bb2:
    %6: str [FatVal] = Project %2.1
    %7: {str: int} [RcPtr] = %1
    %8: str [FatVal] = %6
    %9: int? [Scalar] = Invoke @get(%7 [own], %8 [own]) normal bb7 unwind bb8
  bb3:
    %15: Expr [Aggregate] = Project %2.1
    %16: Expr [Aggregate] = Project %2.2
    %17: Expr [Aggregate] = %15
    %18: {str: int} [RcPtr] = %1
    %19: int [Scalar] = Invoke @eval(%17 [own], %18 [own]) normal bb13 unwind bb14
  bb4:
    %26: Expr [Aggregate] = Project %2.1
    %27: Expr [Aggregate] = Project %2.2
    %28: Expr [Aggregate] = %26
    %29: {str: int} [RcPtr] = %1
    %30: int [Scalar] = Invoke @eval(%28 [own], %29 [own]) normal bb17 unwind bb18
  bb5:
    Unreachable
  bb6: (%37: int)
    Return %37
  bb7:
    %10: int [Scalar] = Project %9.0
    Switch %10 [0 => bb9, 1 => bb10, default => bb11]
  bb8:
    Resume
  bb9:
    %11: int [Scalar] = Project %9.1
    %12: int [Scalar] = %11
    Jump bb12(%12)
  bb10:
    %13: int [Scalar] = 0
    Jump bb12(%13)
  bb11:
    Unreachable
  bb12: (%14: int)
    Jump bb6(%14)
  bb13:
    %20: Expr [Aggregate] = %16
    %21: {str: int} [RcPtr] = %1
    %22: int [Scalar] = Invoke @eval(%20 [own], %21 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %23: int [Scalar] = %19 + %22
    %24: int [Scalar] = 1000
    %25: int [Scalar] = %23 % %24
    Jump bb6(%25)
  bb16:
    Resume
  bb17:
    %31: Expr [Aggregate] = %27
    %32: {str: int} [RcPtr] = %1
    %33: int [Scalar] = Invoke @eval(%31 [own], %32 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %34: int [Scalar] = %30 * %33
    %35: int [Scalar] = 1000
    %36: int [Scalar] = %34 % %35
    Jump bb6(%36)
  bb20:
    Resume

fn @show(%0: Expr [own]) -> str [entry: bb0]
  bb0:
    %1: Expr [Aggregate] = %0
    %2: int [Scalar] = Project %1.0
    Switch %2 [0 => bb1, 1 => bb2, 2 => bb3, 3 => bb4, default => bb5]
  bb1:
    %3: int [Scalar] = Project %1.1
    %4: int [Scalar] = %3
    %5: str [FatVal] = Invoke @to_str(%4 [own]) normal bb7 unwind bb8
  bb2:
    %6: str [FatVal] = Project %1.1
    %7: str [FatVal] = %6
    Jump bb6(%7)
  bb3:
    %8: Expr [Aggregate] = Project %1.1
    %9: Expr [Aggregate] = Project %1.2
    %10: str [FatVal] = "("
    %11: Expr [Aggregate] = %8
    %12: str [FatVal] = Invoke @show(%11 [own]) normal bb9 unwind bb10
  bb4:
    %20: Expr [Aggregate] = Project %1.1
    %21: Expr [Aggregate] = Project %1.2
    %22: Expr [Aggregate] = %20
    %23: str [FatVal] = Invoke @show(%22 [own]) normal bb15 unwind bb16
  bb5:
    Unreachable
  bb6: (%29: str)
    Return %29
  bb7:
    Jump bb6(%5)
  bb8:
    Resume
  bb9:
    %13: str [FatVal] = "+"
    %14: Expr [Aggregate] = %9
    %15: str [FatVal] = Invoke @show(%14 [own]) normal bb11 unwind bb12
  bb10:
    Resume
  bb11:
    %16: str [FatVal] = ")"
    %17: [str] [RcPtr] = Construct List(%10, %12, %13, %15, %16)
    %18: str [FatVal] = ""
    %19: str [FatVal] = Invoke @join(%17 [own], %18 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    Jump bb6(%19)
  bb14:
    Resume
  bb15:
    %24: Expr [Aggregate] = %21
    %25: str [FatVal] = Invoke @show(%24 [own]) normal bb17 unwind bb18
  bb16:
    Resume
  bb17:
    %26: [str] [RcPtr] = Construct List(%23, %25)
    %27: str [FatVal] = "*"
    %28: str [FatVal] = Invoke @join(%26 [own], %27 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    Jump bb6(%28)
  bb20:
    Resume

fn @build(%0: int [own], %1: str [own]) -> Expr [entry: bb0]
  bb0:
    %2: int [Scalar] = %0
    %3: int [Scalar] = 0
    %4: bool [Scalar] = %2 == %3
    Branch %4 ? bb1 : bb2
  bb1:
    %5: str [FatVal] = %1
    %6: Expr [Aggregate] = Construct Variant(Expr.1)(%5)
    Jump bb3(%6)
  bb2:
    %7: int [Scalar] = %0
    %8: int [Scalar] = 1
    %9: int [Scalar] = %7 - %8
    %10: str [FatVal] = %1
    %11: Expr [Aggregate] = Invoke @build(%9 [own], %10 [own]) normal bb4 unwind bb5
  bb3: (%21: Expr)
    Return %21
  bb4:
    %12: int [Scalar] = %0
    %13: Expr [Aggregate] = Construct Variant(Expr.0)(%12)
    %14: int [Scalar] = %0
    %15: int [Scalar] = 1
    %16: int [Scalar] = %14 - %15
    %17: str [FatVal] = %1
    %18: Expr [Aggregate] = Invoke @build(%16 [own], %17 [own]) normal bb6 unwind bb7
  bb5:
    Resume
  bb6:
    %19: Expr [Aggregate] = Construct Variant(Expr.3)(%13, %18)
    %20: Expr [Aggregate] = Construct Variant(Expr.2)(%11, %19)
    Jump bb3(%20)
  bb7:
    Resume

fn @square(%0: Expr [own]) -> Expr [entry: bb0]
  bb0:
    %1: Expr [Aggregate] = %0
    %2: Expr [Aggregate] = %0
    %3: Expr [Aggregate] = Construct Variant(Expr.3)(%1, %2)
    Return %3

fn @at(%0: Expr [own], %1: str [own], %2: int [own]) -> int [entry: bb0]
  bb0:
    %3: Expr [Aggregate] = %0
    %4: str [FatVal] = %1
    %5: int [Scalar] = %2
    %6: {str: int} [RcPtr] = Construct Map(%4, %5)
    %7: int [Scalar] = Invoke @eval(%3 [own], %6 [own]) normal bb1 unwind bb2
  bb1:
    Return %7
  bb2:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 1
    %1: () [Scalar] = ()
    %2: str [FatVal] = "x"
    %3: int [Scalar] = %0
    %4: str [FatVal] = Apply @to_str(%3 [own])
    %5: str [FatVal] = Apply @concat(%2 [own], %4 [own])
    %6: () [Scalar] = ()
    %7: int [Scalar] = 4
    %8: str [FatVal] = %5
    %9: Expr [Aggregate] = Invoke @build(%7 [own], %8 [own]) normal bb1 unwind bb2
  bb1:
    %10: () [Scalar] = ()
    %11: int [Scalar] = 2
    %12: str [FatVal] = %5
    %13: Expr [Aggregate] = Invoke @build(%11 [own], %12 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %14: () [Scalar] = ()
    %15: int [Scalar] = 0
    %16: () [Scalar] = ()
    %17: int [Scalar] = 0
    %18: int [Scalar] = 200
    %19: int [Scalar] = 1
    %20: int [Scalar] = 0
    %21: range<int> [Scalar] = Construct Tuple(%17, %18, %19, %20)
    %22: int [Scalar] = Project %21.0
    %23: int [Scalar] = Project %21.1
    Jump bb5(%22, %15)
  bb4:
    Resume
  bb5: (%24: int, %25: int)
    %26: bool [Scalar] = %24 < %23
    Branch %26 ? bb6 : bb8
  bb6:
    %27: int [Scalar] = %25
    %28: Expr [Aggregate] = %9
    %29: Expr [Aggregate] = Invoke @square(%28 [own]) normal bb9 unwind bb10
  bb7: (%61: (), %62: int)
    %63: int [Scalar] = %62
    %64: () [Scalar] = Apply @ori_print_int(%63 [own])
    %65: Expr [Aggregate] = %13
    %66: str [FatVal] = Invoke @show(%65 [own]) normal bb17 unwind bb18
  bb8:
    %60: () [Scalar] = ()
    Jump bb7(%60, %25)
  bb9:
    %30: str [FatVal] = %5
    %31: int [Scalar] = %24
    %32: int [Scalar] = Invoke @at(%29 [own], %30 [own], %31 [own]) normal bb11 unwind bb12
  bb10:
    Resume
  bb11:
    %33: int [Scalar] = %27 + %32
    %34: Expr [Aggregate] = %9
    %35: Expr [Aggregate] = %13
    %36: Expr [Aggregate] = Construct Variant(Expr.2)(%34, %35)
    %37: str [FatVal] = %5
    %38: int [Scalar] = %24
    %39: int [Scalar] = 1
    %40: int [Scalar] = %38 + %39
    %41: int [Scalar] = Invoke @at(%36 [own], %37 [own], %40 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    %42: int [Scalar] = %33 + %41
    %43: Expr [Aggregate] = %9
    %44: int [Scalar] = %24
    %45: Expr [Aggregate] = Construct Variant(Expr.0)(%44)
    %46: Expr [Aggregate] = Construct Variant(Expr.2)(%43, %45)
    %47: Expr [Aggregate] = %13
    %48: Expr [Aggregate] = Construct Variant(Expr.3)(%46, %47)
    %49: str [FatVal] = %5
    %50: int [Scalar] = 2
    %51: str [FatVal] = "y"
    %52: int [Scalar] = 3
    %53: {str: int} [RcPtr] = Construct Map(%49, %50, %51, %52)
    %54: int [Scalar] = Invoke @eval(%48 [own], %53 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %55: int [Scalar] = %42 + %54
    %56: int [Scalar] = %55
    %57: () [Scalar] = ()
    %58: int [Scalar] = 1
    %59: int [Scalar] = %24 + %58
    Jump bb5(%59, %56)
  bb16:
    Resume
  bb17:
    %67: () [Scalar] = Apply @ori_print(%66 [own])
    %68: Expr [Aggregate] = %9
    %69: str [FatVal] = Invoke @show(%68 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %70: int [Scalar] = Invoke @len(%69 [own]) normal bb21 unwind bb22
  bb20:
    Resume
  bb21:
    %71: () [Scalar] = Apply @ori_print_int(%70 [own])
    Return %71
  bb22:
    Resume
