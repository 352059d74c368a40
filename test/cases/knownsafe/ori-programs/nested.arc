// Nested calls wrap strings in lists, hand them back, and measure them.
// figure: knownsafe_pairs_eliminated >= 4
// stat: incs <= 0
// out: 22410
fn @size(%0: str [own]) -> int [entry: bb0]
  bb0:
    %1: str [FatVal] = %0
    %2: int [Scalar] = Invoke @len(%1 [own]) normal bb1 unwind bb2
  bb1:
    Return %2
  bb2:
    Resume

fn @both(%0: str [own], %1: str [own]) -> int [entry: bb0]
  bb0:
    %2: str [FatVal] = %0
    %3: int [Scalar] = Invoke @size(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: str [FatVal] = %1
    %5: int [Scalar] = Invoke @size(%4 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %6: int [Scalar] = %3 + %5
    Return %6
  bb4:
    Resume

fn @longest(%0: [str] [own]) -> int [entry: bb0]
  bb0:
    %1: int [Scalar] = 0
    %2: () [Scalar] = ()
    %3: [str] [RcPtr] = %0
    %4: int [Scalar] = Apply @iter(%3 [own])
    Jump bb1(%1)
  bb1: (%5: int)
    %6: str [FatVal] = 0
    %7: int [Scalar] = Apply @__iter_next(%4 [own], %6 [own])
    %8: int [Scalar] = Project %7.0
    %9: int [Scalar] = 0
    %10: bool [Scalar] = %8 != %9
    Branch %10 ? bb2 : bb4
  bb2:
    %11: str [FatVal] = Project %7.1
    %12: str [FatVal] = %11
    %13: int [Scalar] = Invoke @size(%12 [own]) normal bb5 unwind bb6
  bb3: (%24: (), %25: int)
    %26: () [Scalar] = Apply @ori_iter_drop(%4 [own])
    %27: int [Scalar] = %25
    Return %27
  bb4:
    %23: () [Scalar] = ()
    Jump bb3(%23, %5)
  bb5:
    %14: int [Scalar] = %5
    %15: bool [Scalar] = %13 > %14
    Branch %15 ? bb7 : bb8
  bb6:
    Resume
  bb7:
    %16: str [FatVal] = %11
    %17: int [Scalar] = Invoke @size(%16 [own]) normal bb10 unwind bb11
  bb8:
    %20: () [Scalar] = ()
    Jump bb9(%20, %5)
  bb9: (%21: (), %22: int)
    Jump bb1(%22)
  bb10:
    %18: int [Scalar] = %17
    %19: () [Scalar] = ()
    Jump bb9(%19, %18)
  bb11:
    Resume

fn @wrap(%0: str [own]) -> [str] [entry: bb0]
  bb0:
    %1: str [FatVal] = %0
    %2: str [FatVal] = %0
    %3: [str] [RcPtr] = Construct List(%1, %2)
    Return %3

fn @identity(%0: [str] [own]) -> [str] [entry: bb0]
  bb0:
    %1: [str] [RcPtr] = %0
    Return %1

fn @outer(%0: str [own], %1: str [own]) -> int [entry: bb0]
  bb0:
    %2: str [FatVal] = %0
    %3: [str] [RcPtr] = Invoke @wrap(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: [str] [RcPtr] = Invoke @identity(%3 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %5: int [Scalar] = Invoke @longest(%4 [own]) normal bb5 unwind bb6
  bb4:
    Resume
  bb5:
    %6: str [FatVal] = %0
    %7: str [FatVal] = %1
    %8: int [Scalar] = Invoke @both(%6 [own], %7 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    %9: int [Scalar] = %5 + %8
    %10: str [FatVal] = %1
    %11: str [FatVal] = %0
    %12: str [FatVal] = "lit"
    %13: [str] [RcPtr] = Construct List(%10, %11, %12)
    %14: int [Scalar] = Invoke @longest(%13 [own]) normal bb9 unwind bb10
  bb8:
    Resume
  bb9:
    %15: int [Scalar] = %9 + %14
    Return %15
  bb10:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 0
    %1: () [Scalar] = ()
    %2: int [Scalar] = 0
    %3: int [Scalar] = 200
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
    %12: str [FatVal] = "item number "
    %13: int [Scalar] = %9
    %14: str [FatVal] = Apply @to_str(%13 [own])
    %15: str [FatVal] = Apply @concat(%12 [own], %14 [own])
    %16: () [Scalar] = ()
    %17: str [FatVal] = "other "
    %18: int [Scalar] = %9
    %19: str [FatVal] = Apply @to_str(%18 [own])
    %20: str [FatVal] = Apply @concat(%17 [own], %19 [own])
    %21: () [Scalar] = ()
    %22: int [Scalar] = %10
    %23: str [FatVal] = %15
    %24: str [FatVal] = %20
    %25: int [Scalar] = Invoke @outer(%23 [own], %24 [own]) normal bb5 unwind bb6
  bb3: (%39: (), %40: int)
    %41: int [Scalar] = %40
    %42: () [Scalar] = Apply @ori_print_int(%41 [own])
    Return %42
  bb4:
    %38: () [Scalar] = ()
    Jump bb3(%38, %10)
  bb5:
    %26: int [Scalar] = %22 + %25
    %27: str [FatVal] = %20
    %28: str [FatVal] = %15
    %29: int [Scalar] = Invoke @outer(%27 [own], %28 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    %30: int [Scalar] = %26 + %29
    %31: str [FatVal] = %15
    %32: int [Scalar] = Invoke @len(%31 [own]) normal bb9 unwind bb10
  bb8:
    Resume
  bb9:
    %33: int [Scalar] = %30 + %32
    %34: int [Scalar] = %33
    %35: () [Scalar] = ()
    %36: int [Scalar] = 1
    %37: int [Scalar] = %9 + %36
    Jump bb1(%37, %34)
  bb10:
    Resume
