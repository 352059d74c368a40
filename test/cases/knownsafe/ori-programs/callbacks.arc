// Closures that capture live strings are passed down, composed, and chosen between.
// figure: knownsafe_pairs_eliminated >= 1
// stat: incs <= 0
// out: 8300
// out: 50
fn @count_if(%0: [str] [own], %1: (str) -> bool [own]) -> int [entry: bb0]
  bb0:
    %2: int [Scalar] = 0
    %3: () [Scalar] = ()
    %4: [str] [RcPtr] = %0
    %5: int [Scalar] = Apply @iter(%4 [own])
    Jump bb1(%2)
  bb1: (%6: int)
    %7: str [FatVal] = 0
    %8: int [Scalar] = Apply @__iter_next(%5 [own], %7 [own])
    %9: int [Scalar] = Project %8.0
    %10: int [Scalar] = 0
    %11: bool [Scalar] = %9 != %10
    Branch %11 ? bb2 : bb4
  bb2:
    %12: str [FatVal] = Project %8.1
    %13: (str) -> bool [FatVal] = %1
    %14: str [FatVal] = %12
    %15: bool [Scalar] = ApplyIndirect %13(%14)
    Branch %15 ? bb5 : bb6
  bb3: (%25: (), %26: int)
    %27: () [Scalar] = Apply @ori_iter_drop(%5 [own])
    %28: int [Scalar] = %26
    Return %28
  bb4:
    %24: () [Scalar] = ()
    Jump bb3(%24, %6)
  bb5:
    %16: int [Scalar] = %6
    %17: int [Scalar] = 1
    %18: int [Scalar] = %16 + %17
    %19: int [Scalar] = %18
    %20: () [Scalar] = ()
    Jump bb7(%20, %19)
  bb6:
    %21: () [Scalar] = ()
    Jump bb7(%21, %6)
  bb7: (%22: (), %23: int)
    Jump bb1(%23)

fn @times(%0: int [own], %1: (int) -> int [own]) -> int [entry: bb0]
  bb0:
    %2: int [Scalar] = %0
    %3: int [Scalar] = 0
    %4: bool [Scalar] = %2 == %3
    Branch %4 ? bb1 : bb2
  bb1:
    %5: int [Scalar] = 0
    Jump bb3(%5)
  bb2:
    %6: (int) -> int [FatVal] = %1
    %7: int [Scalar] = %0
    %8: int [Scalar] = ApplyIndirect %6(%7)
    %9: int [Scalar] = %0
    %10: int [Scalar] = 1
    %11: int [Scalar] = %9 - %10
    %12: (int) -> int [FatVal] = %1
    %13: int [Scalar] = Invoke @times(%11 [own], %12 [own]) normal bb4 unwind bb5
  bb3: (%15: int)
    Return %15
  bb4:
    %14: int [Scalar] = %8 + %13
    Jump bb3(%14)
  bb5:
    Resume

fn @__lambda_compose_0(%0: (str) -> int [own], %1: (str) -> str [own], %2: str [own]) -> int [entry: bb0]
  bb0:
    %3: (str) -> int [FatVal] = %0
    %4: (str) -> str [FatVal] = %1
    %5: str [FatVal] = %2
    %6: str [FatVal] = ApplyIndirect %4(%5)
    %7: int [Scalar] = ApplyIndirect %3(%6)
    Return %7

fn @compose(%0: (str) -> str [own], %1: (str) -> int [own]) -> (str) -> int [entry: bb0]
  bb0:
    %2: (str) -> int [FatVal] = PartialApply @__lambda_compose_0(%1, %0)
    Return %2

fn @__lambda_with_prefix_0(%0: str [own], %1: str [own]) -> bool [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: str [FatVal] = %0
    %4: bool [Scalar] = Invoke @starts_with(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    Return %4
  bb2:
    Resume

fn @with_prefix(%0: [str] [own], %1: str [own]) -> int [entry: bb0]
  bb0:
    %2: [str] [RcPtr] = %0
    %3: (str) -> bool [FatVal] = PartialApply @__lambda_with_prefix_0(%1)
    %4: int [Scalar] = Invoke @count_if(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    Return %4
  bb2:
    Resume

fn @__lambda_pick_0(%0: str [own], %1: str [own]) -> bool [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: str [FatVal] = %0
    %4: bool [Scalar] = Invoke @starts_with(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    Return %4
  bb2:
    Resume

fn @__lambda_pick_1(%0: str [own], %1: str [own]) -> bool [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: str [FatVal] = %0
    %4: bool [Scalar] = Invoke @ends_with(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    Return %4
  bb2:
    Resume

fn @pick(%0: bool [own], %1: str [own], %2: str [own]) -> (str) -> bool [entry: bb0]
  bb0:
    %3: bool [Scalar] = %0
    Branch %3 ? bb1 : bb2
  bb1:
    %4: (str) -> bool [FatVal] = PartialApply @__lambda_pick_0(%1)
    Jump bb3(%4)
  bb2:
    %5: (str) -> bool [FatVal] = PartialApply @__lambda_pick_1(%2)
    Jump bb3(%5)
  bb3: (%6: (str) -> bool)
    Return %6

fn @__lambda_main_0(%0: [str] [own], %1: str [own], %2: int [own]) -> int [entry: bb0]
  bb0:
    %3: [str] [RcPtr] = %0
    %4: int [Scalar] = %2
    %5: str [FatVal] = Apply @__index(%3 [own], %4 [own])
    %6: int [Scalar] = Invoke @len(%5 [own]) normal bb1 unwind bb2
  bb1:
    %7: str [FatVal] = %1
    %8: int [Scalar] = Invoke @len(%7 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %9: int [Scalar] = %6 + %8
    Return %9
  bb4:
    Resume

fn @__lambda_main_1(%0: str [own], %1: str [own]) -> str [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: str [FatVal] = %0
    %4: str [FatVal] = Apply @concat(%2 [own], %3 [own])
    Return %4

fn @__lambda_main_2(%0: str [own], %1: str [own]) -> int [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: int [Scalar] = Invoke @len(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: str [FatVal] = %0
    %5: int [Scalar] = Invoke @len(%4 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %6: int [Scalar] = %3 + %5
    Return %6
  bb4:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 0
    %1: int [Scalar] = 50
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
    %15: str [FatVal] = "word"
    %16: int [Scalar] = %14
    %17: str [FatVal] = Apply @to_str(%16 [own])
    %18: str [FatVal] = Apply @concat(%15 [own], %17 [own])
    %19: int [Scalar] = 8
    %20: () [Scalar] = Apply @ori_list_push(%8 [own], %18 [own], %19 [own])
    Jump bb1
  bb3:
    %21: () [Scalar] = Apply @ori_iter_drop(%5 [own])
    %22: [str] [RcPtr] = Apply @ori_list_take(%8 [own])
    %23: () [Scalar] = ()
    %24: int [Scalar] = 0
    %25: () [Scalar] = ()
    %26: int [Scalar] = 0
    %27: int [Scalar] = 100
    %28: int [Scalar] = 1
    %29: int [Scalar] = 0
    %30: range<int> [Scalar] = Construct Tuple(%26, %27, %28, %29)
    %31: int [Scalar] = Project %30.0
    %32: int [Scalar] = Project %30.1
    Jump bb5(%31, %24)
  bb4:
    Jump bb3
  bb5: (%33: int, %34: int)
    %35: bool [Scalar] = %33 < %32
    Branch %35 ? bb6 : bb8
  bb6:
    %36: int [Scalar] = %33
    %37: int [Scalar] = 10
    %38: int [Scalar] = %36 % %37
    %39: () [Scalar] = ()
    %40: str [FatVal] = "word"
    %41: int [Scalar] = %38
    %42: str [FatVal] = Apply @to_str(%41 [own])
    %43: str [FatVal] = Apply @concat(%40 [own], %42 [own])
    %44: () [Scalar] = ()
    %45: int [Scalar] = %38
    %46: str [FatVal] = Invoke @to_str(%45 [own]) normal bb9 unwind bb10
  bb7: (%96: (), %97: int)
    %98: int [Scalar] = %97
    %99: () [Scalar] = Apply @ori_print_int(%98 [own])
    %100: [str] [RcPtr] = %22
    %101: int [Scalar] = Invoke @len(%100 [own]) normal bb23 unwind bb24
  bb8:
    %95: () [Scalar] = ()
    Jump bb7(%95, %34)
  bb9:
    %47: () [Scalar] = ()
    %48: int [Scalar] = %34
    %49: [str] [RcPtr] = %22
    %50: str [FatVal] = %43
    %51: int [Scalar] = Invoke @with_prefix(%49 [own], %50 [own]) normal bb11 unwind bb12
  bb10:
    Resume
  bb11:
    %52: int [Scalar] = %48 + %51
    %53: [str] [RcPtr] = %22
    %54: int [Scalar] = %33
    %55: int [Scalar] = 2
    %56: int [Scalar] = %54 % %55
    %57: int [Scalar] = 0
    %58: bool [Scalar] = %56 == %57
    %59: str [FatVal] = %43
    %60: str [FatVal] = %46
    %61: (str) -> bool [FatVal] = Invoke @pick(%58 [own], %59 [own], %60 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    %62: int [Scalar] = Invoke @count_if(%53 [own], %61 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %63: int [Scalar] = %52 + %62
    %64: int [Scalar] = %63
    %65: () [Scalar] = ()
    %66: int [Scalar] = %64
    %67: int [Scalar] = 5
    %68: (int) -> int [FatVal] = PartialApply @__lambda_main_0(%22, %43)
    %69: int [Scalar] = Invoke @times(%67 [own], %68 [own]) normal bb17 unwind bb18
  bb16:
    Resume
  bb17:
    %70: int [Scalar] = %66 + %69
    %71: int [Scalar] = %70
    %72: () [Scalar] = ()
    %73: (str) -> str [FatVal] = PartialApply @__lambda_main_1(%46)
    %74: (str) -> int [FatVal] = PartialApply @__lambda_main_2(%43)
    %75: (str) -> int [FatVal] = Invoke @compose(%73 [own], %74 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %76: () [Scalar] = ()
    %77: int [Scalar] = %71
    %78: (str) -> int [FatVal] = %75
    %79: [str] [RcPtr] = %22
    %80: int [Scalar] = %38
    %81: str [FatVal] = Apply @__index(%79 [own], %80 [own])
    %82: int [Scalar] = ApplyIndirect %78(%81)
    %83: int [Scalar] = %77 + %82
    %84: (str) -> int [FatVal] = %75
    %85: str [FatVal] = %43
    %86: int [Scalar] = ApplyIndirect %84(%85)
    %87: int [Scalar] = %83 + %86
    %88: str [FatVal] = %46
    %89: int [Scalar] = Invoke @len(%88 [own]) normal bb21 unwind bb22
  bb20:
    Resume
  bb21:
    %90: int [Scalar] = %87 + %89
    %91: int [Scalar] = %90
    %92: () [Scalar] = ()
    %93: int [Scalar] = 1
    %94: int [Scalar] = %33 + %93
    Jump bb5(%94, %91)
  bb22:
    Resume
  bb23:
    %102: () [Scalar] = Apply @ori_print_int(%101 [own])
    Return %102
  bb24:
    Resume
