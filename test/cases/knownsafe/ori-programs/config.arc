// A request of a map, an option and strings is built for one recursive call; lists and maps are built to be searched.
// figure: knownsafe_pairs_eliminated >= 7
// stat: incs <= 0
// out: 20030
// out: host1.example
// out: root1
fn @header(%0: Request [own], %1: str [own], %2: str [own]) -> str [entry: bb0]
  bb0:
    %3: Request [Aggregate] = %0
    %4: {str: str} [RcPtr] = Project %3.1
    %5: str [FatVal] = %1
    %6: str? [Aggregate] = Invoke @get(%4 [own], %5 [own]) normal bb1 unwind bb2
  bb1:
    %7: int [Scalar] = Project %6.0
    Switch %7 [0 => bb3, 1 => bb4, default => bb5]
  bb2:
    Resume
  bb3:
    %8: str [FatVal] = Project %6.1
    %9: str [FatVal] = %8
    Jump bb6(%9)
  bb4:
    %10: str [FatVal] = %2
    Jump bb6(%10)
  bb5:
    Unreachable
  bb6: (%11: str)
    Return %11

fn @weight(%0: Request [own]) -> int [entry: bb0]
  bb0:
    %1: Request [Aggregate] = %0
    %2: str [FatVal] = Project %1.0
    %3: int [Scalar] = Invoke @len(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: () [Scalar] = ()
    %5: Request [Aggregate] = %0
    %6: {str: str} [RcPtr] = Project %5.1
    %7: [str] [RcPtr] = Invoke @keys(%6 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %8: int [Scalar] = Apply @iter(%7 [own])
    Jump bb5(%3)
  bb4:
    Resume
  bb5: (%9: int)
    %10: str [FatVal] = 0
    %11: int [Scalar] = Apply @__iter_next(%8 [own], %10 [own])
    %12: int [Scalar] = Project %11.0
    %13: int [Scalar] = 0
    %14: bool [Scalar] = %12 != %13
    Branch %14 ? bb6 : bb8
  bb6:
    %15: str [FatVal] = Project %11.1
    %16: int [Scalar] = %9
    %17: str [FatVal] = %15
    %18: int [Scalar] = Invoke @len(%17 [own]) normal bb9 unwind bb10
  bb7: (%29: (), %30: int)
    %31: () [Scalar] = Apply @ori_iter_drop(%8 [own])
    %32: Request [Aggregate] = %0
    %33: str? [Aggregate] = Project %32.2
    %34: int [Scalar] = Project %33.0
    Switch %34 [0 => bb15, 1 => bb16, default => bb17]
  bb8:
    %28: () [Scalar] = ()
    Jump bb7(%28, %9)
  bb9:
    %19: int [Scalar] = %16 + %18
    %20: Request [Aggregate] = %0
    %21: str [FatVal] = %15
    %22: str [FatVal] = ""
    %23: str [FatVal] = Invoke @header(%20 [own], %21 [own], %22 [own]) normal bb11 unwind bb12
  bb10:
    Resume
  bb11:
    %24: int [Scalar] = Invoke @len(%23 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    %25: int [Scalar] = %19 + %24
    %26: int [Scalar] = %25
    %27: () [Scalar] = ()
    Jump bb5(%26)
  bb14:
    Resume
  bb15:
    %35: str [FatVal] = Project %33.1
    %36: int [Scalar] = %30
    %37: str [FatVal] = %35
    %38: int [Scalar] = Invoke @len(%37 [own]) normal bb19 unwind bb20
  bb16:
    %40: int [Scalar] = %30
    Jump bb18(%40, %30)
  bb17:
    Unreachable
  bb18: (%41: int, %42: int)
    Return %41
  bb19:
    %39: int [Scalar] = %36 + %38
    Jump bb18(%39, %30)
  bb20:
    Resume

fn @allowed(%0: str [own], %1: [str] [own]) -> bool [entry: bb0]
  bb0:
    %2: [str] [RcPtr] = %1
    %3: str [FatVal] = %0
    %4: bool [Scalar] = Invoke @contains(%2 [own], %3 [own]) normal bb1 unwind bb2
  bb1:
    Return %4
  bb2:
    Resume

fn @route(%0: Request [own], %1: int [own]) -> int [entry: bb0]
  bb0:
    %2: int [Scalar] = %1
    %3: int [Scalar] = 0
    %4: bool [Scalar] = %2 == %3
    Branch %4 ? bb1 : bb2
  bb1:
    %5: Request [Aggregate] = %0
    %6: int [Scalar] = Invoke @weight(%5 [own]) normal bb4 unwind bb5
  bb2:
    %7: Request [Aggregate] = %0
    %8: int [Scalar] = %1
    %9: int [Scalar] = 1
    %10: int [Scalar] = %8 - %9
    %11: int [Scalar] = Invoke @route(%7 [own], %10 [own]) normal bb6 unwind bb7
  bb3: (%18: int)
    Return %18
  bb4:
    Jump bb3(%6)
  bb5:
    Resume
  bb6:
    %12: Request [Aggregate] = %0
    %13: str [FatVal] = Project %12.0
    %14: str [FatVal] = "/"
    %15: [str] [RcPtr] = Invoke @split(%13 [own], %14 [own]) normal bb8 unwind bb9
  bb7:
    Resume
  bb8:
    %16: int [Scalar] = Invoke @len(%15 [own]) normal bb10 unwind bb11
  bb9:
    Resume
  bb10:
    %17: int [Scalar] = %11 + %16
    Jump bb3(%17)
  bb11:
    Resume

fn @pair_size(%0: (str, str) [own]) -> int [entry: bb0]
  bb0:
    %1: (str, str) [Aggregate] = %0
    %2: str [FatVal] = Project %1.0
    %3: int [Scalar] = Invoke @len(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: (str, str) [Aggregate] = %0
    %5: str [FatVal] = Project %4.1
    %6: int [Scalar] = Invoke @len(%5 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %7: int [Scalar] = %3 + %6
    Return %7
  bb4:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 1
    %1: () [Scalar] = ()
    %2: str [FatVal] = "host"
    %3: int [Scalar] = %0
    %4: str [FatVal] = Apply @to_str(%3 [own])
    %5: str [FatVal] = Apply @concat(%2 [own], %4 [own])
    %6: str [FatVal] = ".example"
    %7: str [FatVal] = Apply @concat(%5 [own], %6 [own])
    %8: () [Scalar] = ()
    %9: str [FatVal] = "root"
    %10: int [Scalar] = %0
    %11: str [FatVal] = Apply @to_str(%10 [own])
    %12: str [FatVal] = Apply @concat(%9 [own], %11 [own])
    %13: () [Scalar] = ()
    %14: int [Scalar] = 0
    %15: () [Scalar] = ()
    %16: int [Scalar] = 0
    %17: int [Scalar] = 200
    %18: int [Scalar] = 1
    %19: int [Scalar] = 0
    %20: range<int> [Scalar] = Construct Tuple(%16, %17, %18, %19)
    %21: int [Scalar] = Project %20.0
    %22: int [Scalar] = Project %20.1
    Jump bb1(%21, %14)
  bb1: (%23: int, %24: int)
    %25: bool [Scalar] = %23 < %22
    Branch %25 ? bb2 : bb4
  bb2:
    %26: str [FatVal] = "user"
    %27: int [Scalar] = %23
    %28: str [FatVal] = Apply @to_str(%27 [own])
    %29: str [FatVal] = Apply @concat(%26 [own], %28 [own])
    %30: () [Scalar] = ()
    %31: str [FatVal] = "/a/b/"
    %32: int [Scalar] = %23
    %33: str [FatVal] = Apply @to_str(%32 [own])
    %34: str [FatVal] = Apply @concat(%31 [own], %33 [own])
    %35: () [Scalar] = ()
    %36: int [Scalar] = %24
    %37: str [FatVal] = %34
    %38: str [FatVal] = "host"
    %39: str [FatVal] = %7
    %40: str [FatVal] = "from"
    %41: str [FatVal] = %29
    %42: {str: str} [RcPtr] = Construct Map(%38, %39, %40, %41)
    %43: str [FatVal] = %29
    %44: str? [Aggregate] = Construct Variant(Option.0)(%43)
    %45: Request [Aggregate] = Construct Struct(Request)(%37, %42, %44)
    %46: int [Scalar] = 2
    %47: int [Scalar] = Invoke @route(%45 [own], %46 [own]) normal bb5 unwind bb6
  bb3: (%101: (), %102: int)
    %103: int [Scalar] = %102
    %104: () [Scalar] = Apply @ori_print_int(%103 [own])
    %105: str [FatVal] = %7
    %106: () [Scalar] = Apply @ori_print(%105 [own])
    %107: str [FatVal] = %12
    %108: () [Scalar] = Apply @ori_print(%107 [own])
    Return %108
  bb4:
    %100: () [Scalar] = ()
    Jump bb3(%100, %24)
  bb5:
    %48: int [Scalar] = %36 + %47
    %49: int [Scalar] = %48
    %50: () [Scalar] = ()
    %51: str [FatVal] = %29
    %52: str [FatVal] = %12
    %53: str [FatVal] = %7
    %54: str [FatVal] = "user7"
    %55: [str] [RcPtr] = Construct List(%52, %53, %54)
    %56: bool [Scalar] = Invoke @allowed(%51 [own], %55 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    Branch %56 ? bb9 : bb10
  bb8:
    Resume
  bb9:
    %57: int [Scalar] = %49
    %58: int [Scalar] = 1000
    %59: int [Scalar] = %57 + %58
    %60: int [Scalar] = %59
    %61: () [Scalar] = ()
    Jump bb11(%61, %60)
  bb10:
    %62: () [Scalar] = ()
    Jump bb11(%62, %49)
  bb11: (%63: (), %64: int)
    %65: str [FatVal] = %29
    %66: str [FatVal] = %34
    %67: str [FatVal] = %7
    %68: str [FatVal] = %12
    %69: {str: str} [RcPtr] = Construct Map(%65, %66, %67, %68)
    %70: [(str, str)] [RcPtr] = Invoke @entries(%69 [own]) normal bb12 unwind bb13
  bb12:
    %71: int [Scalar] = Apply @iter(%70 [own])
    Jump bb14(%64)
  bb13:
    Resume
  bb14: (%72: int)
    %73: (str, str) [Aggregate] = 0
    %74: int [Scalar] = Apply @__iter_next(%71 [own], %73 [own])
    %75: int [Scalar] = Project %74.0
    %76: int [Scalar] = 0
    %77: bool [Scalar] = %75 != %76
    Branch %77 ? bb15 : bb17
  bb15:
    %78: (str, str) [Aggregate] = Project %74.1
    %79: int [Scalar] = %72
    %80: (str, str) [Aggregate] = %78
    %81: int [Scalar] = Invoke @pair_size(%80 [own]) normal bb18 unwind bb19
  bb16: (%86: (), %87: int)
    %88: () [Scalar] = Apply @ori_iter_drop(%71 [own])
    %89: int [Scalar] = %87
    %90: str [FatVal] = %29
    %91: int [Scalar] = Invoke @len(%90 [own]) normal bb20 unwind bb21
  bb17:
    %85: () [Scalar] = ()
    Jump bb16(%85, %72)
  bb18:
    %82: int [Scalar] = %79 + %81
    %83: int [Scalar] = %82
    %84: () [Scalar] = ()
    Jump bb14(%83)
  bb19:
    Resume
  bb20:
    %92: int [Scalar] = %89 + %91
    %93: str [FatVal] = %34
    %94: int [Scalar] = Invoke @len(%93 [own]) normal bb22 unwind bb23
  bb21:
    Resume
  bb22:
    %95: int [Scalar] = %92 + %94
    %96: int [Scalar] = %95
    %97: () [Scalar] = ()
    %98: int [Scalar] = 1
    %99: int [Scalar] = %23 + %98
    Jump bb1(%99, %96)
  bb23:
    Resume
