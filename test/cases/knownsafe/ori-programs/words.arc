// Words are tallied in a map, whose entries are searched, and filtered into a list.
// figure: knownsafe_pairs_eliminated >= 3
// stat: incs <= 0
// out: 2280
fn @tally(%0: [str] [own]) -> {str: int} [entry: bb0]
  bb0:
    %1: {str: int} [RcPtr] = Construct Map()
    %2: () [Scalar] = ()
    %3: [str] [RcPtr] = %0
    %4: int [Scalar] = Apply @iter(%3 [own])
    Jump bb1(%1)
  bb1: (%5: {str: int})
    %6: str [FatVal] = 0
    %7: int [Scalar] = Apply @__iter_next(%4 [own], %6 [own])
    %8: int [Scalar] = Project %7.0
    %9: int [Scalar] = 0
    %10: bool [Scalar] = %8 != %9
    Branch %10 ? bb2 : bb4
  bb2:
    %11: str [FatVal] = Project %7.1
    %12: {str: int} [RcPtr] = %5
    %13: str [FatVal] = %11
    %14: {str: int} [RcPtr] = %5
    %15: str [FatVal] = %11
    %16: int? [Scalar] = Invoke @get(%14 [own], %15 [own]) normal bb5 unwind bb6
  bb3: (%29: (), %30: {str: int})
    %31: () [Scalar] = Apply @ori_iter_drop(%4 [own])
    %32: {str: int} [RcPtr] = %30
    Return %32
  bb4:
    %28: () [Scalar] = ()
    Jump bb3(%28, %5)
  bb5:
    %17: int [Scalar] = Project %16.0
    Switch %17 [0 => bb7, 1 => bb8, default => bb9]
  bb6:
    Resume
  bb7:
    %18: int [Scalar] = Project %16.1
    %19: int [Scalar] = %18
    %20: int [Scalar] = 1
    %21: int [Scalar] = %19 + %20
    Jump bb10(%21, %5)
  bb8:
    %22: int [Scalar] = 1
    Jump bb10(%22, %5)
  bb9:
    Unreachable
  bb10: (%23: int, %24: {str: int})
    %25: {str: int} [RcPtr] = Invoke @insert(%12 [own], %13 [own], %23 [own]) normal bb11 unwind bb12
  bb11:
    %26: {str: int} [RcPtr] = %25
    %27: () [Scalar] = ()
    Jump bb1(%26)
  bb12:
    Resume

fn @best(%0: {str: int} [own]) -> (str, int) [entry: bb0]
  bb0:
    %1: str [FatVal] = ""
    %2: int [Scalar] = 0
    %3: (str, int) [Aggregate] = Construct Tuple(%1, %2)
    %4: () [Scalar] = ()
    %5: {str: int} [RcPtr] = %0
    %6: [(str, int)] [RcPtr] = Invoke @entries(%5 [own]) normal bb1 unwind bb2
  bb1:
    %7: int [Scalar] = Apply @iter(%6 [own])
    Jump bb3(%3)
  bb2:
    Resume
  bb3: (%8: (str, int))
    %9: (str, int) [Aggregate] = 0
    %10: int [Scalar] = Apply @__iter_next(%7 [own], %9 [own])
    %11: int [Scalar] = Project %10.0
    %12: int [Scalar] = 0
    %13: bool [Scalar] = %11 != %12
    Branch %13 ? bb4 : bb6
  bb4:
    %14: (str, int) [Aggregate] = Project %10.1
    %15: (str, int) [Aggregate] = %14
    %16: int [Scalar] = Project %15.1
    %17: (str, int) [Aggregate] = %8
    %18: int [Scalar] = Project %17.1
    %19: bool [Scalar] = %16 > %18
    Branch %19 ? bb7 : bb8
  bb5: (%27: (), %28: (str, int))
    %29: () [Scalar] = Apply @ori_iter_drop(%7 [own])
    %30: (str, int) [Aggregate] = %28
    Return %30
  bb6:
    %26: () [Scalar] = ()
    Jump bb5(%26, %8)
  bb7:
    %20: (str, int) [Aggregate] = %14
    %21: (str, int) [Aggregate] = %20
    %22: () [Scalar] = ()
    Jump bb9(%22, %21)
  bb8:
    %23: () [Scalar] = ()
    Jump bb9(%23, %8)
  bb9: (%24: (), %25: (str, int))
    Jump bb3(%25)

fn @__lambda_long_ones_0(%0: int [own], %1: str [own]) -> bool [entry: bb0]
  bb0:
    %2: str [FatVal] = %1
    %3: int [Scalar] = Invoke @len(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: int [Scalar] = %0
    %5: bool [Scalar] = %3 >= %4
    Return %5
  bb2:
    Resume

fn @long_ones(%0: [str] [own], %1: int [own]) -> [str] [entry: bb0]
  bb0:
    %2: [str] [RcPtr] = %0
    %3: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: (str) -> bool [FatVal] = PartialApply @__lambda_long_ones_0(%1)
    %5: DoubleEndedIterator<str> [Aggregate] = Invoke @filter(%3 [own], %4 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %6: [str] [RcPtr] = Invoke @collect(%5 [own]) normal bb5 unwind bb6
  bb4:
    Resume
  bb5:
    Return %6
  bb6:
    Resume

fn @shorter(%0: str [own], %1: str [own]) -> str [entry: bb0]
  bb0:
    %2: str [FatVal] = %0
    %3: int [Scalar] = Invoke @len(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: str [FatVal] = %1
    %5: int [Scalar] = Invoke @len(%4 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %6: bool [Scalar] = %3 < %5
    Branch %6 ? bb5 : bb6
  bb4:
    Resume
  bb5:
    %7: str [FatVal] = %0
    Jump bb7(%7)
  bb6:
    %8: str [FatVal] = %1
    Jump bb7(%8)
  bb7: (%9: str)
    Return %9

fn @__lambda_shortest_0(%0: str [own], %1: str [own]) -> str [entry: bb0]
  bb0:
    %2: str [FatVal] = %0
    %3: str [FatVal] = %1
    %4: str [FatVal] = Invoke @shorter(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    Return %4
  bb2:
    Resume

fn @shortest(%0: [str] [own]) -> str [entry: bb0]
  bb0:
    %1: [str] [RcPtr] = %0
    %2: DoubleEndedIterator<str> [Aggregate] = Invoke @iter(%1 [own]) normal bb1 unwind bb2
  bb1:
    %3: [str] [RcPtr] = %0
    %4: int [Scalar] = 0
    %5: str [FatVal] = Apply @__index(%3 [own], %4 [own])
    %6: (str, str) -> str [FatVal] = PartialApply @__lambda_shortest_0()
    %7: str [FatVal] = Invoke @fold(%2 [own], %5 [own], %6 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    Return %7
  bb4:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 0
    %1: () [Scalar] = ()
    %2: int [Scalar] = 0
    %3: int [Scalar] = 50
    %4: int [Scalar] = 1
    %5: int [Scalar] = 0
    %6: range<int> [Scalar] = Construct Tuple(%2, %3, %4, %5)
    %7: int [Scalar] = Project %6.0
    %8: int [Scalar] = Project %6.1
    Jump bb1(%7, %0)
  bb1: (%9: int, %10: int)
    %11: bool [Scalar] = %9 < %8
    Branch %11 ? bb2 : bb4
  bb2:
    %12: str [FatVal] = "the quick "
    %13: int [Scalar] = %9
    %14: str [FatVal] = Apply @to_str(%13 [own])
    %15: str [FatVal] = Apply @concat(%12 [own], %14 [own])
    %16: str [FatVal] = " brown fox "
    %17: str [FatVal] = Apply @concat(%15 [own], %16 [own])
    %18: int [Scalar] = %9
    %19: str [FatVal] = Apply @to_str(%18 [own])
    %20: str [FatVal] = Apply @concat(%17 [own], %19 [own])
    %21: str [FatVal] = " jumps over the lazy dog "
    %22: str [FatVal] = Apply @concat(%20 [own], %21 [own])
    %23: int [Scalar] = %9
    %24: str [FatVal] = Apply @to_str(%23 [own])
    %25: str [FatVal] = Apply @concat(%22 [own], %24 [own])
    %26: () [Scalar] = ()
    %27: str [FatVal] = %25
    %28: str [FatVal] = " "
    %29: [str] [RcPtr] = Invoke @split(%27 [own], %28 [own]) normal bb5 unwind bb6
  bb3: (%62: (), %63: int)
    %64: int [Scalar] = %63
    %65: () [Scalar] = Apply @ori_print_int(%64 [own])
    Return %65
  bb4:
    %61: () [Scalar] = ()
    Jump bb3(%61, %10)
  bb5:
    %30: () [Scalar] = ()
    %31: [str] [RcPtr] = %29
    %32: {str: int} [RcPtr] = Invoke @tally(%31 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    %33: (str, int) [Aggregate] = Invoke @best(%32 [own]) normal bb9 unwind bb10
  bb8:
    Resume
  bb9:
    %34: () [Scalar] = ()
    %35: int [Scalar] = %10
    %36: (str, int) [Aggregate] = %33
    %37: int [Scalar] = Project %36.1
    %38: int [Scalar] = %35 + %37
    %39: (str, int) [Aggregate] = %33
    %40: str [FatVal] = Project %39.0
    %41: int [Scalar] = Invoke @len(%40 [own]) normal bb11 unwind bb12
  bb10:
    Resume
  bb11:
    %42: int [Scalar] = %38 + %41
    %43: [str] [RcPtr] = %29
    %44: int [Scalar] = 4
    %45: [str] [RcPtr] = Invoke @long_ones(%43 [own], %44 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    %46: str [FatVal] = "-"
    %47: str [FatVal] = Invoke @join(%45 [own], %46 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %48: int [Scalar] = Invoke @len(%47 [own]) normal bb17 unwind bb18
  bb16:
    Resume
  bb17:
    %49: int [Scalar] = %42 + %48
    %50: [str] [RcPtr] = %29
    %51: str [FatVal] = Invoke @shortest(%50 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %52: int [Scalar] = Invoke @len(%51 [own]) normal bb21 unwind bb22
  bb20:
    Resume
  bb21:
    %53: int [Scalar] = %49 + %52
    %54: [str] [RcPtr] = %29
    %55: int [Scalar] = Invoke @len(%54 [own]) normal bb23 unwind bb24
  bb22:
    Resume
  bb23:
    %56: int [Scalar] = %53 + %55
    %57: int [Scalar] = %56
    %58: () [Scalar] = ()
    %59: int [Scalar] = 1
    %60: int [Scalar] = %9 + %59
    Jump bb1(%60, %57)
  bb24:
    Resume
