// Iterators are returned, chosen between, chained and passed on. One that a callee consumes keeps its counts.
// figure: knownsafe_pairs_eliminated >= 1
// stat: incs <= 3100
// out: 15204
// out: 40
fn @total(%0: DoubleEndedIterator<str> [own], %1: int [own]) -> int [entry: bb0]
  bb0:
    %2: int [Scalar] = %1
    %3: int [Scalar] = 0
    %4: bool [Scalar] = %2 == %3
    Branch %4 ? bb1 : bb2
  bb1:
    %5: int [Scalar] = 0
    %6: () [Scalar] = ()
    %7: DoubleEndedIterator<str> [Aggregate] = %0
    Jump bb4(%5)
  bb2:
    %26: DoubleEndedIterator<str> [Aggregate] = %0
    %27: int [Scalar] = %1
    %28: int [Scalar] = 1
    %29: int [Scalar] = %27 - %28
    %30: int [Scalar] = Invoke @total(%26 [own], %29 [own]) normal bb10 unwind bb11
  bb3: (%33: int)
    Return %33
  bb4: (%8: int)
    %9: str [FatVal] = 0
    %10: int [Scalar] = Apply @__iter_next(%7 [own], %9 [own])
    %11: int [Scalar] = Project %10.0
    %12: int [Scalar] = 0
    %13: bool [Scalar] = %11 != %12
    Branch %13 ? bb5 : bb7
  bb5:
    %14: str [FatVal] = Project %10.1
    %15: int [Scalar] = %8
    %16: str [FatVal] = %14
    %17: int [Scalar] = Invoke @len(%16 [own]) normal bb8 unwind bb9
  bb6: (%22: (), %23: int)
    %24: () [Scalar] = Apply @ori_iter_drop(%7 [own])
    %25: int [Scalar] = %23
    Jump bb3(%25)
  bb7:
    %21: () [Scalar] = ()
    Jump bb6(%21, %8)
  bb8:
    %18: int [Scalar] = %15 + %17
    %19: int [Scalar] = %18
    %20: () [Scalar] = ()
    Jump bb4(%19)
  bb9:
    Resume
  bb10:
    %31: int [Scalar] = 1
    %32: int [Scalar] = %30 + %31
    Jump bb3(%32)
  bb11:
    Resume

fn @__lambda_named_0(%0: str [own], %1: str [own]) -> bool [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: str [FatVal] = %0
    %4: bool [Scalar] = Invoke @starts_with(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    Return %4
  bb2:
    Resume

fn @named(%0: [str] [own], %1: str [own]) -> DoubleEndedIterator<str> [entry: bb0]
  bb0:
    %2: [str] [RcPtr] = %0
    %3: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: (str) -> bool [FatVal] = PartialApply @__lambda_named_0(%1)
    %5: DoubleEndedIterator<str> [Aggregate] = Invoke @filter(%3 [own], %4 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    Return %5
  bb4:
    Resume

fn @either(%0: bool [own], %1: [str] [own], %2: [str] [own]) -> DoubleEndedIterator<str> [entry: bb0]
  bb0:
    %3: bool [Scalar] = %0
    Branch %3 ? bb1 : bb2
  bb1:
    %4: [str] [RcPtr] = %1
    %5: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%4 [own]) normal bb4 unwind bb5
  bb2:
    %6: [str] [RcPtr] = %2
    %7: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%6 [own]) normal bb6 unwind bb7
  bb3: (%10: DoubleEndedIterator<str>)
    Return %10
  bb4:
    Jump bb3(%5)
  bb5:
    Resume
  bb6:
    %8: int [Scalar] = 1
    %9: DoubleEndedIterator<str> [Aggregate] = Invoke @skip(%7 [own], %8 [own]) normal bb8 unwind bb9
  bb7:
    Resume
  bb8:
    Jump bb3(%9)
  bb9:
    Resume

fn @__lambda_main_0(%0: int [own], %1: str [own]) -> int [entry: bb0]
  bb0:
    %2: int [Scalar] = %0
    %3: str [FatVal] = %1
    %4: int [Scalar] = Invoke @len(%3 [own]) normal bb1 unwind bb2
  bb1:
    %5: int [Scalar] = %2 + %4
    Return %5
  bb2:
    Resume

fn @__lambda_main_1(%0: str [own], %1: str [own]) -> bool [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: str [FatVal] = %0
    %4: bool [Scalar] = %2 == %3
    Return %4

fn @__lambda_main_2(%0: int [own], %1: str [own]) -> bool [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: int [Scalar] = Invoke @len(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: int [Scalar] = %0
    %5: bool [Scalar] = %3 > %4
    Return %5
  bb2:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 0
    %1: int [Scalar] = 30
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
    %25: int [Scalar] = 10
    %26: int [Scalar] = 1
    %27: int [Scalar] = 0
    %28: range<int> [Scalar] = Construct Tuple(%24, %25, %26, %27)
    %29: int [Scalar] = Apply @iter(%28 [own])
    %30: int [Scalar] = 8
    %31: int [Scalar] = 8
    %32: int [Scalar] = Apply @ori_list_new(%30 [own], %31 [own])
    Jump bb5
  bb4:
    Jump bb3
  bb5:
    %33: int [Scalar] = 0
    %34: int [Scalar] = Apply @__iter_next(%29 [own], %33 [own])
    %35: int [Scalar] = Project %34.0
    %36: int [Scalar] = 0
    %37: bool [Scalar] = %35 != %36
    Branch %37 ? bb6 : bb8
  bb6:
    %38: int [Scalar] = Project %34.1
    %39: str [FatVal] = "other"
    %40: int [Scalar] = %38
    %41: str [FatVal] = Apply @to_str(%40 [own])
    %42: str [FatVal] = Apply @concat(%39 [own], %41 [own])
    %43: int [Scalar] = 8
    %44: () [Scalar] = Apply @ori_list_push(%32 [own], %42 [own], %43 [own])
    Jump bb5
  bb7:
    %45: () [Scalar] = Apply @ori_iter_drop(%29 [own])
    %46: [str] [RcPtr] = Apply @ori_list_take(%32 [own])
    %47: () [Scalar] = ()
    %48: int [Scalar] = 0
    %49: () [Scalar] = ()
    %50: int [Scalar] = 0
    %51: int [Scalar] = 100
    %52: int [Scalar] = 1
    %53: int [Scalar] = 0
    %54: range<int> [Scalar] = Construct Tuple(%50, %51, %52, %53)
    %55: int [Scalar] = Project %54.0
    %56: int [Scalar] = Project %54.1
    Jump bb9(%55, %48)
  bb8:
    Jump bb7
  bb9: (%57: int, %58: int)
    %59: bool [Scalar] = %57 < %56
    Branch %59 ? bb10 : bb12
  bb10:
    %60: int [Scalar] = %57
    %61: int [Scalar] = 3
    %62: int [Scalar] = %60 % %61
    %63: () [Scalar] = ()
    %64: str [FatVal] = "word"
    %65: int [Scalar] = %62
    %66: str [FatVal] = Apply @to_str(%65 [own])
    %67: str [FatVal] = Apply @concat(%64 [own], %66 [own])
    %68: () [Scalar] = ()
    %69: int [Scalar] = %58
    %70: [str] [RcPtr] = %22
    %71: str [FatVal] = %67
    %72: DoubleEndedIterator<str> [Aggregate] = Invoke @named(%70 [own], %71 [own]) normal bb13 unwind bb14
  bb11: (%124: (), %125: int)
    %126: int [Scalar] = %125
    %127: () [Scalar] = Apply @ori_print_int(%126 [own])
    %128: [str] [RcPtr] = %22
    %129: int [Scalar] = Invoke @len(%128 [own]) normal bb44 unwind bb45
  bb12:
    %123: () [Scalar] = ()
    Jump bb11(%123, %58)
  bb13:
    %73: int [Scalar] = 2
    %74: int [Scalar] = Invoke @total(%72 [own], %73 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %75: int [Scalar] = %69 + %74
    %76: int [Scalar] = %62
    %77: int [Scalar] = 0
    %78: bool [Scalar] = %76 == %77
    %79: [str] [RcPtr] = %22
    %80: [str] [RcPtr] = %46
    %81: DoubleEndedIterator<str> [Aggregate] = Invoke @either(%78 [own], %79 [own], %80 [own]) normal bb17 unwind bb18
  bb16:
    Resume
  bb17:
    %82: int [Scalar] = 0
    %83: (int, str) -> int [FatVal] = PartialApply @__lambda_main_0()
    %84: int [Scalar] = Invoke @fold(%81 [own], %82 [own], %83 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %85: int [Scalar] = %75 + %84
    %86: str [FatVal] = %67
    %87: int [Scalar] = Invoke @len(%86 [own]) normal bb21 unwind bb22
  bb20:
    Resume
  bb21:
    %88: int [Scalar] = %85 + %87
    %89: int [Scalar] = %88
    %90: () [Scalar] = ()
    %91: [str] [RcPtr] = %22
    %92: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%91 [own]) normal bb23 unwind bb24
  bb22:
    Resume
  bb23:
    %93: [str] [RcPtr] = %46
    %94: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%93 [own]) normal bb25 unwind bb26
  bb24:
    Resume
  bb25:
    %95: DoubleEndedIterator<str> [Aggregate] = Invoke @chain(%92 [own], %94 [own]) normal bb27 unwind bb28
  bb26:
    Resume
  bb27:
    %96: (str) -> bool [FatVal] = PartialApply @__lambda_main_1(%67)
    %97: bool [Scalar] = Invoke @any(%95 [own], %96 [own]) normal bb29 unwind bb30
  bb28:
    Resume
  bb29:
    Branch %97 ? bb31 : bb32
  bb30:
    Resume
  bb31:
    %98: int [Scalar] = %89
    %99: int [Scalar] = 1
    %100: int [Scalar] = %98 + %99
    %101: int [Scalar] = %100
    %102: () [Scalar] = ()
    Jump bb33(%102, %101)
  bb32:
    %103: () [Scalar] = ()
    Jump bb33(%103, %89)
  bb33: (%104: (), %105: int)
    %106: int [Scalar] = %105
    %107: [str] [RcPtr] = %46
    %108: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%107 [own]) normal bb34 unwind bb35
  bb34:
    %109: (str) -> bool [FatVal] = PartialApply @__lambda_main_2(%62)
    %110: str? [Aggregate] = Invoke @find(%108 [own], %109 [own]) normal bb36 unwind bb37
  bb35:
    Resume
  bb36:
    %111: int [Scalar] = Project %110.0
    Switch %111 [0 => bb38, 1 => bb39, default => bb40]
  bb37:
    Resume
  bb38:
    %112: str [FatVal] = Project %110.1
    %113: str [FatVal] = %112
    %114: int [Scalar] = Invoke @len(%113 [own]) normal bb42 unwind bb43
  bb39:
    %115: int [Scalar] = 0
    Jump bb41(%115, %105)
  bb40:
    Unreachable
  bb41: (%116: int, %117: int)
    %118: int [Scalar] = %106 + %116
    %119: int [Scalar] = %118
    %120: () [Scalar] = ()
    %121: int [Scalar] = 1
    %122: int [Scalar] = %57 + %121
    Jump bb9(%122, %119)
  bb42:
    Jump bb41(%114, %105)
  bb43:
    Resume
  bb44:
    %130: [str] [RcPtr] = %46
    %131: int [Scalar] = Invoke @len(%130 [own]) normal bb46 unwind bb47
  bb45:
    Resume
  bb46:
    %132: int [Scalar] = %129 + %131
    %133: () [Scalar] = Apply @ori_print_int(%132 [own])
    Return %133
  bb47:
    Resume
