// Orders are made from stock and extended. A chain that a recursion owns keeps its counts.
// figure: knownsafe_pairs_eliminated >= 2
// stat: incs <= 1400
// out: 33880
// out: 20
fn @__lambda_cost_0(%0: int [own], %1: Item [own]) -> int [entry: bb0]
  bb0:
    %2: int [Scalar] = %0
    %3: Item [Aggregate] = %1
    %4: int [Scalar] = Project %3.1
    %5: int [Scalar] = %2 + %4
    Return %5

fn @cost(%0: Order [own]) -> int [entry: bb0]
  bb0:
    %1: Order [Aggregate] = %0
    %2: [Item] [RcPtr] = Project %1.1
    %3: DoubleEndedIterator<Item> [Aggregate] = Invoke @iter(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: int [Scalar] = 0
    %5: (int, Item) -> int [FatVal] = PartialApply @__lambda_cost_0()
    %6: int [Scalar] = Invoke @fold(%3 [own], %4 [own], %5 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    Return %6
  bb4:
    Resume

fn @add_item(%0: Order [own], %1: Item [own]) -> Order [entry: bb0]
  bb0:
    %2: Order [Aggregate] = %0
    %3: str [FatVal] = Project %2.0
    %4: Order [Aggregate] = %0
    %5: [Item] [RcPtr] = Project %4.1
    %6: Item [Aggregate] = %1
    %7: [Item] [RcPtr] = Invoke @push(%5 [own], %6 [own]) normal bb1 unwind bb2
  bb1:
    %8: Order [Aggregate] = Construct Struct(Order)(%3, %7)
    Return %8
  bb2:
    Resume

fn @receipt(%0: Order [own]) -> str [entry: bb0]
  bb0:
    %1: Order [Aggregate] = %0
    %2: [Item] [RcPtr] = Project %1.1
    %3: int [Scalar] = Apply @iter(%2 [own])
    %4: int [Scalar] = 8
    %5: int [Scalar] = 8
    %6: int [Scalar] = Apply @ori_list_new(%4 [own], %5 [own])
    Jump bb1
  bb1:
    %7: Item [Aggregate] = 0
    %8: int [Scalar] = Apply @__iter_next(%3 [own], %7 [own])
    %9: int [Scalar] = Project %8.0
    %10: int [Scalar] = 0
    %11: bool [Scalar] = %9 != %10
    Branch %11 ? bb2 : bb4
  bb2:
    %12: Item [Aggregate] = Project %8.1
    %13: str [FatVal] = ""
    %14: Item [Aggregate] = %12
    %15: str [FatVal] = Project %14.0
    %16: str [FatVal] = Apply @concat(%13 [own], %15 [own])
    %17: str [FatVal] = ": "
    %18: str [FatVal] = Apply @concat(%16 [own], %17 [own])
    %19: Item [Aggregate] = %12
    %20: int [Scalar] = Project %19.1
    %21: str [FatVal] = Apply @to_str(%20 [own])
    %22: str [FatVal] = Apply @concat(%18 [own], %21 [own])
    %23: int [Scalar] = 8
    %24: () [Scalar] = Apply @ori_list_push(%6 [own], %22 [own], %23 [own])
    Jump bb1
  bb3:
    %25: () [Scalar] = Apply @ori_iter_drop(%3 [own])
    %26: [str] [RcPtr] = Apply @ori_list_take(%6 [own])
    %27: () [Scalar] = ()
    %28: [str] [RcPtr] = %26
    %29: Order [Aggregate] = %0
    %30: str [FatVal] = Project %29.0
    %31: [str] [RcPtr] = Invoke @prepend(%28 [own], %30 [own]) normal bb5 unwind bb6
  bb4:
    Jump bb3
  bb5:
    %32: str [FatVal] = ";"
    %33: str [FatVal] = Invoke @join(%31 [own], %32 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    Return %33
  bb8:
    Resume

fn @depth(%0: Chain [own]) -> int [entry: bb0]
  bb0:
    %1: Chain [Aggregate] = %0
    %2: int [Scalar] = Project %1.0
    Switch %2 [0 => bb1, 1 => bb2, default => bb3]
  bb1:
    %3: int [Scalar] = 0
    Jump bb4(%3)
  bb2:
    %4: str [FatVal] = Project %1.1
    %5: Chain [Aggregate] = Project %1.2
    %6: str [FatVal] = %4
    %7: int [Scalar] = Invoke @len(%6 [own]) normal bb5 unwind bb6
  bb3:
    Unreachable
  bb4: (%11: int)
    Return %11
  bb5:
    %8: Chain [Aggregate] = %5
    %9: int [Scalar] = Invoke @depth(%8 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    %10: int [Scalar] = %7 + %9
    Jump bb4(%10)
  bb8:
    Resume

fn @scoped(%0: Chain [own], %1: [str] [own], %2: int [own]) -> int [entry: bb0]
  bb0:
    %3: int [Scalar] = %2
    %4: [str] [RcPtr] = %1
    %5: int [Scalar] = Invoke @len(%4 [own]) normal bb1 unwind bb2
  bb1:
    %6: bool [Scalar] = %3 == %5
    Branch %6 ? bb3 : bb4
  bb2:
    Resume
  bb3:
    %7: Chain [Aggregate] = %0
    %8: int [Scalar] = Invoke @depth(%7 [own]) normal bb6 unwind bb7
  bb4:
    %9: [str] [RcPtr] = %1
    %10: int [Scalar] = %2
    %11: str [FatVal] = Apply @__index(%9 [own], %10 [own])
    %12: Chain [Aggregate] = %0
    %13: Chain [Aggregate] = Construct Variant(Chain.1)(%11, %12)
    %14: [str] [RcPtr] = %1
    %15: int [Scalar] = %2
    %16: int [Scalar] = 1
    %17: int [Scalar] = %15 + %16
    %18: int [Scalar] = Invoke @scoped(%13 [own], %14 [own], %17 [own]) normal bb8 unwind bb9
  bb5: (%22: int)
    Return %22
  bb6:
    Jump bb5(%8)
  bb7:
    Resume
  bb8:
    %19: Chain [Aggregate] = %0
    %20: int [Scalar] = Invoke @depth(%19 [own]) normal bb10 unwind bb11
  bb9:
    Resume
  bb10:
    %21: int [Scalar] = %18 + %20
    Jump bb5(%21)
  bb11:
    Resume

fn @__lambda_main_0(%0: Item [own]) -> str [entry: bb0]
  bb0:
    %1: Item [Aggregate] = %0
    %2: str [FatVal] = Project %1.0
    Return %2

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 0
    %1: int [Scalar] = 20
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
    %15: str [FatVal] = "item "
    %16: int [Scalar] = %14
    %17: str [FatVal] = Apply @to_str(%16 [own])
    %18: str [FatVal] = Apply @concat(%15 [own], %17 [own])
    %19: int [Scalar] = %14
    %20: int [Scalar] = 3
    %21: int [Scalar] = %19 * %20
    %22: Item [Aggregate] = Construct Struct(Item)(%18, %21)
    %23: int [Scalar] = 8
    %24: () [Scalar] = Apply @ori_list_push(%8 [own], %22 [own], %23 [own])
    Jump bb1
  bb3:
    %25: () [Scalar] = Apply @ori_iter_drop(%5 [own])
    %26: [Item] [RcPtr] = Apply @ori_list_take(%8 [own])
    %27: () [Scalar] = ()
    %28: int [Scalar] = 0
    %29: () [Scalar] = ()
    %30: [Item] [RcPtr] = %26
    %31: (Item) -> str [FatVal] = PartialApply @__lambda_main_0()
    %32: [str] [RcPtr] = Invoke @map(%30 [own], %31 [own]) normal bb5 unwind bb6
  bb4:
    Jump bb3
  bb5:
    %33: () [Scalar] = ()
    %34: int [Scalar] = 0
    %35: int [Scalar] = 100
    %36: int [Scalar] = 1
    %37: int [Scalar] = 0
    %38: range<int> [Scalar] = Construct Tuple(%34, %35, %36, %37)
    %39: int [Scalar] = Project %38.0
    %40: int [Scalar] = Project %38.1
    Jump bb7(%39, %28)
  bb6:
    Resume
  bb7: (%41: int, %42: int)
    %43: bool [Scalar] = %41 < %40
    Branch %43 ? bb8 : bb10
  bb8:
    %44: str [FatVal] = "customer "
    %45: int [Scalar] = %41
    %46: str [FatVal] = Apply @to_str(%45 [own])
    %47: str [FatVal] = Apply @concat(%44 [own], %46 [own])
    %48: () [Scalar] = ()
    %49: str [FatVal] = %47
    %50: [Item] [RcPtr] = %26
    %51: int [Scalar] = %41
    %52: int [Scalar] = 20
    %53: int [Scalar] = %51 % %52
    %54: Item [Aggregate] = Apply @__index(%50 [own], %53 [own])
    %55: [Item] [RcPtr] = %26
    %56: int [Scalar] = %41
    %57: int [Scalar] = 3
    %58: int [Scalar] = %56 + %57
    %59: int [Scalar] = 20
    %60: int [Scalar] = %58 % %59
    %61: Item [Aggregate] = Apply @__index(%55 [own], %60 [own])
    %62: [Item] [RcPtr] = Construct List(%54, %61)
    %63: Order [Aggregate] = Construct Struct(Order)(%49, %62)
    %64: () [Scalar] = ()
    %65: Order [Aggregate] = %63
    %66: [Item] [RcPtr] = %26
    %67: int [Scalar] = 0
    %68: Item [Aggregate] = Apply @__index(%66 [own], %67 [own])
    %69: Order [Aggregate] = Invoke @add_item(%65 [own], %68 [own]) normal bb11 unwind bb12
  bb9: (%97: (), %98: int)
    %99: int [Scalar] = %98
    %100: () [Scalar] = Apply @ori_print_int(%99 [own])
    %101: [Item] [RcPtr] = %26
    %102: int [Scalar] = Invoke @len(%101 [own]) normal bb25 unwind bb26
  bb10:
    %96: () [Scalar] = ()
    Jump bb9(%96, %42)
  bb11:
    %70: () [Scalar] = ()
    %71: int [Scalar] = %42
    %72: Order [Aggregate] = %63
    %73: int [Scalar] = Invoke @cost(%72 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    %74: int [Scalar] = %71 + %73
    %75: Order [Aggregate] = %69
    %76: int [Scalar] = Invoke @cost(%75 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %77: int [Scalar] = %74 + %76
    %78: Order [Aggregate] = %69
    %79: str [FatVal] = Invoke @receipt(%78 [own]) normal bb17 unwind bb18
  bb16:
    Resume
  bb17:
    %80: int [Scalar] = Invoke @len(%79 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %81: int [Scalar] = %77 + %80
    %82: str [FatVal] = %47
    %83: Chain [Aggregate] = Construct Variant(Chain.0)()
    %84: Chain [Aggregate] = Construct Variant(Chain.1)(%82, %83)
    %85: [str] [RcPtr] = %32
    %86: int [Scalar] = 15
    %87: int [Scalar] = Invoke @scoped(%84 [own], %85 [own], %86 [own]) normal bb21 unwind bb22
  bb20:
    Resume
  bb21:
    %88: int [Scalar] = %81 + %87
    %89: str [FatVal] = %47
    %90: int [Scalar] = Invoke @len(%89 [own]) normal bb23 unwind bb24
  bb22:
    Resume
  bb23:
    %91: int [Scalar] = %88 + %90
    %92: int [Scalar] = %91
    %93: () [Scalar] = ()
    %94: int [Scalar] = 1
    %95: int [Scalar] = %41 + %94
    Jump bb7(%95, %92)
  bb24:
    Resume
  bb25:
    %103: () [Scalar] = Apply @ori_print_int(%102 [own])
    Return %103
  bb26:
    Resume
