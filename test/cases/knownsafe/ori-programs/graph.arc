// A search carries its path in a list, and a node's neighbours are collected, sorted and joined.
// figure: knownsafe_pairs_eliminated >= 3
// stat: incs <= 40
// out: 1494
// out: 40
fn @neighbours(%0: [Node] [own], %1: int [own]) -> [int] [entry: bb0]
  bb0:
    %2: [Node] [RcPtr] = %0
    %3: int [Scalar] = %1
    %4: Node [Aggregate] = Apply @__index(%2 [own], %3 [own])
    %5: [int] [RcPtr] = Project %4.1
    Return %5

fn @label(%0: [Node] [own], %1: int [own]) -> str [entry: bb0]
  bb0:
    %2: [Node] [RcPtr] = %0
    %3: int [Scalar] = %1
    %4: Node [Aggregate] = Apply @__index(%2 [own], %3 [own])
    %5: str [FatVal] = Project %4.0
    Return %5

fn @reach(%0: [Node] [own], %1: int [own], %2: int [own], %3: [str] [own]) -> int [entry: bb0]
  bb0:
    %4: int [Scalar] = %2
    %5: int [Scalar] = 0
    %6: bool [Scalar] = %4 == %5
    %7: [str] [RcPtr] = %3
    %8: [Node] [RcPtr] = %0
    %9: int [Scalar] = %1
    %10: str [FatVal] = Invoke @label(%8 [own], %9 [own]) normal bb1 unwind bb2
  bb1:
    %11: bool [Scalar] = Invoke @contains(%7 [own], %10 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %12: bool [Scalar] = %6 || %11
    Branch %12 ? bb5 : bb6
  bb4:
    Resume
  bb5:
    %13: int [Scalar] = 0
    Jump bb7(%13)
  bb6:
    %14: int [Scalar] = 1
    %15: () [Scalar] = ()
    %16: [str] [RcPtr] = %3
    %17: [Node] [RcPtr] = %0
    %18: int [Scalar] = %1
    %19: str [FatVal] = Invoke @label(%17 [own], %18 [own]) normal bb8 unwind bb9
  bb7: (%49: int)
    Return %49
  bb8:
    %20: [str] [RcPtr] = Invoke @push(%16 [own], %19 [own]) normal bb10 unwind bb11
  bb9:
    Resume
  bb10:
    %21: () [Scalar] = ()
    %22: [Node] [RcPtr] = %0
    %23: int [Scalar] = %1
    %24: [int] [RcPtr] = Invoke @neighbours(%22 [own], %23 [own]) normal bb12 unwind bb13
  bb11:
    Resume
  bb12:
    %25: int [Scalar] = Apply @iter(%24 [own])
    Jump bb14(%14)
  bb13:
    Resume
  bb14: (%26: int)
    %27: int [Scalar] = 0
    %28: int [Scalar] = Apply @__iter_next(%25 [own], %27 [own])
    %29: int [Scalar] = Project %28.0
    %30: int [Scalar] = 0
    %31: bool [Scalar] = %29 != %30
    Branch %31 ? bb15 : bb17
  bb15:
    %32: int [Scalar] = Project %28.1
    %33: int [Scalar] = %26
    %34: [Node] [RcPtr] = %0
    %35: int [Scalar] = %32
    %36: int [Scalar] = %2
    %37: int [Scalar] = 1
    %38: int [Scalar] = %36 - %37
    %39: [str] [RcPtr] = %20
    %40: int [Scalar] = Invoke @reach(%34 [own], %35 [own], %38 [own], %39 [own]) normal bb18 unwind bb19
  bb16: (%45: (), %46: int)
    %47: () [Scalar] = Apply @ori_iter_drop(%25 [own])
    %48: int [Scalar] = %46
    Jump bb7(%48)
  bb17:
    %44: () [Scalar] = ()
    Jump bb16(%44, %26)
  bb18:
    %41: int [Scalar] = %33 + %40
    %42: int [Scalar] = %41
    %43: () [Scalar] = ()
    Jump bb14(%42)
  bb19:
    Resume

fn @labels(%0: [Node] [own], %1: int [own]) -> [str] [entry: bb0]
  bb0:
    %2: [Node] [RcPtr] = %0
    %3: int [Scalar] = %1
    %4: [int] [RcPtr] = Invoke @neighbours(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    %5: int [Scalar] = Apply @iter(%4 [own])
    %6: int [Scalar] = 8
    %7: int [Scalar] = 8
    %8: int [Scalar] = Apply @ori_list_new(%6 [own], %7 [own])
    Jump bb3
  bb2:
    Resume
  bb3:
    %9: int [Scalar] = 0
    %10: int [Scalar] = Apply @__iter_next(%5 [own], %9 [own])
    %11: int [Scalar] = Project %10.0
    %12: int [Scalar] = 0
    %13: bool [Scalar] = %11 != %12
    Branch %13 ? bb4 : bb6
  bb4:
    %14: int [Scalar] = Project %10.1
    %15: [Node] [RcPtr] = %0
    %16: int [Scalar] = %14
    %17: str [FatVal] = Invoke @label(%15 [own], %16 [own]) normal bb7 unwind bb8
  bb5:
    %20: () [Scalar] = Apply @ori_iter_drop(%5 [own])
    %21: [str] [RcPtr] = Apply @ori_list_take(%8 [own])
    Return %21
  bb6:
    Jump bb5
  bb7:
    %18: int [Scalar] = 8
    %19: () [Scalar] = Apply @ori_list_push(%8 [own], %17 [own], %18 [own])
    Jump bb3
  bb8:
    Resume

fn @__lambda_widest_0(%0: int [own], %1: [int] [own]) -> int [entry: bb0]
  bb0:
    %2: [int] [RcPtr] = %1
    %3: int [Scalar] = Invoke @len(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: int [Scalar] = %0
    %5: bool [Scalar] = %3 > %4
    Branch %5 ? bb3 : bb4
  bb2:
    Resume
  bb3:
    %6: [int] [RcPtr] = %1
    %7: int [Scalar] = Invoke @len(%6 [own]) normal bb6 unwind bb7
  bb4:
    %8: int [Scalar] = %0
    Jump bb5(%8)
  bb5: (%9: int)
    Return %9
  bb6:
    Jump bb5(%7)
  bb7:
    Resume

fn @widest(%0: [[int]] [own]) -> int [entry: bb0]
  bb0:
    %1: [[int]] [RcPtr] = %0
    %2: DoubleEndedIterator<[int]> [Aggregate] = Invoke @iter(%1 [own]) normal bb1 unwind bb2
  bb1:
    %3: int [Scalar] = 0
    %4: (int, [int]) -> int [FatVal] = PartialApply @__lambda_widest_0()
    %5: int [Scalar] = Invoke @fold(%2 [own], %3 [own], %4 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    Return %5
  bb4:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 0
    %1: int [Scalar] = 40
    %2: int [Scalar] = 1
    %3: int [Scalar] = 0
    %4: range<int> [Scalar] = Construct Tuple(%0, %1, %2, %3)
    %5: int [Scalar] = Apply @iter(%4 [own])
    %6: int [Scalar] = 8
    %7: int [Scalar] = 8
    %8: int [Scalar] = Apply @ori_list_new(%6 [own], %7 [own])
    Jump bb1
  bb1:
    %9: int [Scalar] = 0
    %10: int [Scalar] = Apply @__iter_next(%5 [own], %9 [own])
    %11: int [Scalar] = Project %10.0
    %12: int [Scalar] = 0
    %13: bool [Scalar] = %11 != %12
    Branch %13 ? bb2 : bb4
  bb2:
    %14: int [Scalar] = Project %10.1
    %15: str [FatVal] = "node "
    %16: int [Scalar] = %14
    %17: str [FatVal] = Apply @to_str(%16 [own])
    %18: str [FatVal] = Apply @concat(%15 [own], %17 [own])
    %19: int [Scalar] = %14
    %20: int [Scalar] = 1
    %21: int [Scalar] = %19 + %20
    %22: int [Scalar] = 40
    %23: int [Scalar] = %21 % %22
    %24: int [Scalar] = %14
    %25: int [Scalar] = 7
    %26: int [Scalar] = %24 * %25
    %27: int [Scalar] = 40
    %28: int [Scalar] = %26 % %27
    %29: int [Scalar] = %14
    %30: int [Scalar] = 3
    %31: int [Scalar] = %29 * %30
    %32: int [Scalar] = 2
    %33: int [Scalar] = %31 + %32
    %34: int [Scalar] = 40
    %35: int [Scalar] = %33 % %34
    %36: [int] [RcPtr] = Construct List(%23, %28, %35)
    %37: Node [Aggregate] = Construct Struct(Node)(%18, %36)
    %38: int [Scalar] = 8
    %39: () [Scalar] = Apply @ori_list_push(%8 [own], %37 [own], %38 [own])
    Jump bb1
  bb3:
    %40: () [Scalar] = Apply @ori_iter_drop(%5 [own])
    %41: [Node] [RcPtr] = Apply @ori_list_take(%8 [own])
    %42: () [Scalar] = ()
    %43: int [Scalar] = 0
    %44: () [Scalar] = ()
    %45: int [Scalar] = 0
    %46: int [Scalar] = 40
    %47: int [Scalar] = 1
    %48: int [Scalar] = 0
    %49: range<int> [Scalar] = Construct Tuple(%45, %46, %47, %48)
    %50: int [Scalar] = Project %49.0
    %51: int [Scalar] = Project %49.1
    Jump bb5(%50, %43)
  bb4:
    Jump bb3
  bb5: (%52: int, %53: int)
    %54: bool [Scalar] = %52 < %51
    Branch %54 ? bb6 : bb8
  bb6:
    %55: int [Scalar] = %53
    %56: [Node] [RcPtr] = %41
    %57: int [Scalar] = %52
    %58: int [Scalar] = 3
    %59: [str] [RcPtr] = Construct List()
    %60: int [Scalar] = Invoke @reach(%56 [own], %57 [own], %58 [own], %59 [own]) normal bb9 unwind bb10
  bb7: (%84: (), %85: int)
    %86: int [Scalar] = %85
    %87: () [Scalar] = Apply @ori_print_int(%86 [own])
    %88: [Node] [RcPtr] = %41
    %89: int [Scalar] = Invoke @len(%88 [own]) normal bb25 unwind bb26
  bb8:
    %83: () [Scalar] = ()
    Jump bb7(%83, %53)
  bb9:
    %61: int [Scalar] = %55 + %60
    %62: [Node] [RcPtr] = %41
    %63: int [Scalar] = %52
    %64: [str] [RcPtr] = Invoke @labels(%62 [own], %63 [own]) normal bb11 unwind bb12
  bb10:
    Resume
  bb11:
    %65: [str] [RcPtr] = Invoke @sort(%64 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    %66: str [FatVal] = " "
    %67: str [FatVal] = Invoke @join(%65 [own], %66 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %68: int [Scalar] = Invoke @len(%67 [own]) normal bb17 unwind bb18
  bb16:
    Resume
  bb17:
    %69: int [Scalar] = %61 + %68
    %70: [Node] [RcPtr] = %41
    %71: int [Scalar] = %52
    %72: [int] [RcPtr] = Invoke @neighbours(%70 [own], %71 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %73: [Node] [RcPtr] = %41
    %74: int [Scalar] = 0
    %75: [int] [RcPtr] = Invoke @neighbours(%73 [own], %74 [own]) normal bb21 unwind bb22
  bb20:
    Resume
  bb21:
    %76: [[int]] [RcPtr] = Construct List(%72, %75)
    %77: int [Scalar] = Invoke @widest(%76 [own]) normal bb23 unwind bb24
  bb22:
    Resume
  bb23:
    %78: int [Scalar] = %69 + %77
    %79: int [Scalar] = %78
    %80: () [Scalar] = ()
    %81: int [Scalar] = 1
    %82: int [Scalar] = %52 + %81
    Jump bb5(%82, %79)
  bb24:
    Resume
  bb25:
    %90: () [Scalar] = Apply @ori_print_int(%89 [own])
    Return %90
  bb26:
    Resume
