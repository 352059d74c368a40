// Records are compared, filtered, searched and described through accessors.
// figure: knownsafe_pairs_eliminated >= 2
// stat: incs <= 0
// out: 9421
// out: 890
// out: 100
fn @make(%0: int [own]) -> Person [entry: bb0]
  bb0:
    %1: int [Scalar] = %0
    %2: int [Scalar] = 5
    %3: int [Scalar] = %1 % %2
    %4: () [Scalar] = ()
    %5: str [FatVal] = "person "
    %6: int [Scalar] = %0
    %7: str [FatVal] = Apply @to_str(%6 [own])
    %8: str [FatVal] = Apply @concat(%5 [own], %7 [own])
    %9: int [Scalar] = 20
    %10: int [Scalar] = %0
    %11: int [Scalar] = 50
    %12: int [Scalar] = %10 % %11
    %13: int [Scalar] = %9 + %12
    %14: str [FatVal] = ""
    %15: int [Scalar] = %0
    %16: str [FatVal] = Apply @to_str(%15 [own])
    %17: str [FatVal] = Apply @concat(%14 [own], %16 [own])
    %18: str [FatVal] = " High Street"
    %19: str [FatVal] = Apply @concat(%17 [own], %18 [own])
    %20: str [FatVal] = "city "
    %21: int [Scalar] = %3
    %22: str [FatVal] = Apply @to_str(%21 [own])
    %23: str [FatVal] = Apply @concat(%20 [own], %22 [own])
    %24: Address [Aggregate] = Construct Struct(Address)(%19, %23)
    %25: str [FatVal] = "tag "
    %26: int [Scalar] = %3
    %27: str [FatVal] = Apply @to_str(%26 [own])
    %28: str [FatVal] = Apply @concat(%25 [own], %27 [own])
    %29: str [FatVal] = "member"
    %30: [str] [RcPtr] = Construct List(%28, %29)
    %31: Person [Aggregate] = Construct Struct(Person)(%8, %13, %24, %30)
    Return %31

fn @name_of(%0: Person [own]) -> str [entry: bb0]
  bb0:
    %1: Person [Aggregate] = %0
    %2: str [FatVal] = Project %1.0
    Return %2

fn @city_of(%0: Person [own]) -> str [entry: bb0]
  bb0:
    %1: Person [Aggregate] = %0
    %2: Address [Aggregate] = Project %1.2
    %3: str [FatVal] = Project %2.1
    Return %3

fn @older(%0: Person [own], %1: Person [own]) -> Person [entry: bb0]
  bb0:
    %2: Person [Aggregate] = %0
    %3: int [Scalar] = Project %2.1
    %4: Person [Aggregate] = %1
    %5: int [Scalar] = Project %4.1
    %6: bool [Scalar] = %3 >= %5
    Branch %6 ? bb1 : bb2
  bb1:
    %7: Person [Aggregate] = %0
    Jump bb3(%7)
  bb2:
    %8: Person [Aggregate] = %1
    Jump bb3(%8)
  bb3: (%9: Person)
    Return %9

fn @describe(%0: Person [own]) -> str [entry: bb0]
  bb0:
    %1: Person [Aggregate] = %0
    %2: str [FatVal] = Invoke @name_of(%1 [own]) normal bb1 unwind bb2
  bb1:
    %3: Person [Aggregate] = %0
    %4: str [FatVal] = Invoke @city_of(%3 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %5: Person [Aggregate] = %0
    %6: [str] [RcPtr] = Project %5.3
    %7: str [FatVal] = "/"
    %8: str [FatVal] = Invoke @join(%6 [own], %7 [own]) normal bb5 unwind bb6
  bb4:
    Resume
  bb5:
    %9: [str] [RcPtr] = Construct List(%2, %4, %8)
    %10: str [FatVal] = ", "
    %11: str [FatVal] = Invoke @join(%9 [own], %10 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    Return %11
  bb8:
    Resume

fn @__lambda_lives_in_0(%0: str [own], %1: Person [own]) -> bool [entry: bb0]
  bb0:
    %2: Person [Aggregate] = %1
    %3: str [FatVal] = Invoke @city_of(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: str [FatVal] = %0
    %5: bool [Scalar] = %3 == %4
    Return %5
  bb2:
    Resume

fn @lives_in(%0: [Person] [own], %1: str [own]) -> int [entry: bb0]
  bb0:
    %2: [Person] [RcPtr] = %0
    %3: DoubleEndedIterator<Person> [Aggregate] = Invoke @iter(%2 [own]) normal bb1 unwind bb2
  bb1:
    %4: (Person) -> bool [FatVal] = PartialApply @__lambda_lives_in_0(%1)
    %5: DoubleEndedIterator<Person> [Aggregate] = Invoke @filter(%3 [own], %4 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %6: [Person] [RcPtr] = Invoke @collect(%5 [own]) normal bb5 unwind bb6
  bb4:
    Resume
  bb5:
    %7: int [Scalar] = Invoke @len(%6 [own]) normal bb7 unwind bb8
  bb6:
    Resume
  bb7:
    Return %7
  bb8:
    Resume

fn @find_by_name(%0: [Person] [own], %1: str [own]) -> Person? [entry: bb0]
  bb0:
    %2: Person? [Aggregate] = Construct Variant(Option.1)()
    %3: () [Scalar] = ()
    %4: [Person] [RcPtr] = %0
    %5: int [Scalar] = Apply @iter(%4 [own])
    Jump bb1(%2)
  bb1: (%6: Person?)
    %7: Person [Aggregate] = 0
    %8: int [Scalar] = Apply @__iter_next(%5 [own], %7 [own])
    %9: int [Scalar] = Project %8.0
    %10: int [Scalar] = 0
    %11: bool [Scalar] = %9 != %10
    Branch %11 ? bb2 : bb4
  bb2:
    %12: Person [Aggregate] = Project %8.1
    %13: Person [Aggregate] = %12
    %14: str [FatVal] = Project %13.0
    %15: str [FatVal] = %1
    %16: bool [Scalar] = %14 == %15
    Branch %16 ? bb5 : bb6
  bb3: (%25: (), %26: Person?)
    %27: () [Scalar] = Apply @ori_iter_drop(%5 [own])
    %28: Person? [Aggregate] = %26
    Return %28
  bb4:
    %24: () [Scalar] = ()
    Jump bb3(%24, %6)
  bb5:
    %17: Person [Aggregate] = %12
    %18: Person? [Aggregate] = Construct Variant(Option.0)(%17)
    %19: Person? [Aggregate] = %18
    %20: () [Scalar] = ()
    Jump bb7(%20, %19)
  bb6:
    %21: () [Scalar] = ()
    Jump bb7(%21, %6)
  bb7: (%22: (), %23: Person?)
    Jump bb1(%23)

fn @__lambda_letters_0(%0: Person [own]) -> str [entry: bb0]
  bb0:
    %1: Person [Aggregate] = %0
    %2: str [FatVal] = Project %1.0
    Return %2

fn @__lambda_letters_1(%0: int [own], %1: str [own]) -> int [entry: bb0]
  bb0:
    %2: int [Scalar] = %0
    %3: str [FatVal] = %1
    %4: int [Scalar] = Invoke @len(%3 [own]) normal bb1 unwind bb2
  bb1:
    %5: int [Scalar] = %2 + %4
    Return %5
  bb2:
    Resume

fn @letters(%0: [Person] [own]) -> int [entry: bb0]
  bb0:
    %1: [Person] [RcPtr] = %0
    %2: DoubleEndedIterator<Person> [Aggregate] = Invoke @iter(%1 [own]) normal bb1 unwind bb2
  bb1:
    %3: (Person) -> str [FatVal] = PartialApply @__lambda_letters_0()
    %4: DoubleEndedIterator<str> [Aggregate] = Invoke @map(%2 [own], %3 [own]) normal bb3 unwind bb4
  bb2:
    Resume
  bb3:
    %5: int [Scalar] = 0
    %6: (int, str) -> int [FatVal] = PartialApply @__lambda_letters_1()
    %7: int [Scalar] = Invoke @fold(%4 [own], %5 [own], %6 [own]) normal bb5 unwind bb6
  bb4:
    Resume
  bb5:
    Return %7
  bb6:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: int [Scalar] = 0
    %1: int [Scalar] = 100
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
    %15: int [Scalar] = %14
    %16: Person [Aggregate] = Invoke @make(%15 [own]) normal bb5 unwind bb6
  bb3:
    %19: () [Scalar] = Apply @ori_iter_drop(%5 [own])
    %20: [Person] [RcPtr] = Apply @ori_list_take(%8 [own])
    %21: () [Scalar] = ()
    %22: int [Scalar] = 0
    %23: () [Scalar] = ()
    %24: int [Scalar] = 0
    %25: int [Scalar] = 99
    %26: int [Scalar] = 1
    %27: int [Scalar] = 0
    %28: range<int> [Scalar] = Construct Tuple(%24, %25, %26, %27)
    %29: int [Scalar] = Project %28.0
    %30: int [Scalar] = Project %28.1
    Jump bb7(%29, %22)
  bb4:
    Jump bb3
  bb5:
    %17: int [Scalar] = 8
    %18: () [Scalar] = Apply @ori_list_push(%8 [own], %16 [own], %17 [own])
    Jump bb1
  bb6:
    Resume
  bb7: (%31: int, %32: int)
    %33: bool [Scalar] = %31 < %30
    Branch %33 ? bb8 : bb10
  bb8:
    %34: int [Scalar] = %32
    %35: [Person] [RcPtr] = %20
    %36: int [Scalar] = %31
    %37: Person [Aggregate] = Apply @__index(%35 [own], %36 [own])
    %38: [Person] [RcPtr] = %20
    %39: int [Scalar] = %31
    %40: int [Scalar] = 1
    %41: int [Scalar] = %39 + %40
    %42: Person [Aggregate] = Apply @__index(%38 [own], %41 [own])
    %43: Person [Aggregate] = Invoke @older(%37 [own], %42 [own]) normal bb11 unwind bb12
  bb9: (%76: (), %77: int)
    %78: int [Scalar] = %77
    %79: () [Scalar] = Apply @ori_print_int(%78 [own])
    %80: [Person] [RcPtr] = %20
    %81: int [Scalar] = Invoke @letters(%80 [own]) normal bb29 unwind bb30
  bb10:
    %75: () [Scalar] = ()
    Jump bb9(%75, %32)
  bb11:
    %44: str [FatVal] = Invoke @describe(%43 [own]) normal bb13 unwind bb14
  bb12:
    Resume
  bb13:
    %45: int [Scalar] = Invoke @len(%44 [own]) normal bb15 unwind bb16
  bb14:
    Resume
  bb15:
    %46: int [Scalar] = %34 + %45
    %47: [Person] [RcPtr] = %20
    %48: [Person] [RcPtr] = %20
    %49: int [Scalar] = %31
    %50: Person [Aggregate] = Apply @__index(%48 [own], %49 [own])
    %51: str [FatVal] = Invoke @city_of(%50 [own]) normal bb17 unwind bb18
  bb16:
    Resume
  bb17:
    %52: int [Scalar] = Invoke @lives_in(%47 [own], %51 [own]) normal bb19 unwind bb20
  bb18:
    Resume
  bb19:
    %53: int [Scalar] = %46 + %52
    %54: int [Scalar] = %53
    %55: () [Scalar] = ()
    %56: int [Scalar] = %54
    %57: [Person] [RcPtr] = %20
    %58: [Person] [RcPtr] = %20
    %59: int [Scalar] = %31
    %60: Person [Aggregate] = Apply @__index(%58 [own], %59 [own])
    %61: str [FatVal] = Invoke @name_of(%60 [own]) normal bb21 unwind bb22
  bb20:
    Resume
  bb21:
    %62: Person? [Aggregate] = Invoke @find_by_name(%57 [own], %61 [own]) normal bb23 unwind bb24
  bb22:
    Resume
  bb23:
    %63: int [Scalar] = Project %62.0
    Switch %63 [0 => bb25, 1 => bb26, default => bb27]
  bb24:
    Resume
  bb25:
    %64: Person [Aggregate] = Project %62.1
    %65: Person [Aggregate] = %64
    %66: int [Scalar] = Project %65.1
    Jump bb28(%66, %54)
  bb26:
    %67: int [Scalar] = 0
    Jump bb28(%67, %54)
  bb27:
    Unreachable
  bb28: (%68: int, %69: int)
    %70: int [Scalar] = %56 + %68
    %71: int [Scalar] = %70
    %72: () [Scalar] = ()
    %73: int [Scalar] = 1
    %74: int [Scalar] = %31 + %73
    Jump bb7(%74, %71)
  bb29:
    %82: () [Scalar] = Apply @ori_print_int(%81 [own])
    %83: [Person] [RcPtr] = %20
    %84: int [Scalar] = Invoke @len(%83 [own]) normal bb31 unwind bb32
  bb30:
    Resume
  bb31:
    %85: () [Scalar] = Apply @ori_print_int(%84 [own])
    Return %85
  bb32:
    Resume
