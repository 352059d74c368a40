// Types that only their uses tell of: two instances of a recursive enum, a variant that is matched and never built,
// newtypes, a struct that only default() makes, a type that is only passed along, a tuple of one, and Ori's Error.
// out: 3
// out: leaf
// out: 42
// out: [7]
// out: 0
// out: (5)
// out: Err(boom)
// arc: type Tree\$int = enum \{ V0, V1\(Tree\$int, int\), V2\(\(\), str\) \}
fn @total(%0: Tree<int> [own], %1: Config? [own]) -> int [entry: bb0]
  bb0:
    %2: Tree<int> [RcPtr] = %0
    %3: int [Scalar] = Project %2.0
    Switch %3 [0 => bb1, 1 => bb2, 2 => bb3, default => bb4]
  bb1:
    Return 0
  bb2:
    %4: Tree<int> [RcPtr] = Project %2.1
    %5: int [Scalar] = Project %2.2
    %6: int [Scalar] = Apply @total(%4 [own], %1 [own])
    %7: int [Scalar] = %6 + %5
    Return %7
  bb3:
    %8: str [FatVal] = Project %2.2
    %9: int [Scalar] = Apply @len(%8 [own])
    Return %9
  bb4:
    Unreachable

fn @checked(%0: result<int, Error> [own]) -> result<str, Error> [entry: bb0]
  bb0:
    %1: Error [Aggregate] = Project %0.1
    %2: Error [Aggregate] = Invoke @__ori_inject_trace(%1 [own]) normal bb1 unwind bb2
  bb1:
    %3: result<int, Error> [Aggregate] = Construct Variant(Result.1)(%2)
    %4: result<int, Error> [Aggregate] = %3
    Return %4
  bb2:
    Resume

fn @main() -> () [entry: bb0]
  bb0:
    %0: Tree<int> [RcPtr] = Construct Variant(Tree.0)()
    %1: Tree<int> [RcPtr] = Construct Variant(Tree.1)(%0, 1)
    %2: Tree<int> [RcPtr] = Construct Variant(Tree.1)(%1, 2)
    %3: Config? [Scalar] = Construct Variant(Option.1)()
    %4: int [Scalar] = Apply @total(%2 [own], %3 [own])
    Apply @ori_print_int(%4)
    %5: Tree<str> [RcPtr] = Construct Variant(Tree.0)()
    %6: Tree<str> [RcPtr] = Construct Variant(Tree.1)(%5, "leaf")
    %7: Tree<Tree<str>> [RcPtr] = Construct Variant(Tree.0)()
    %8: Tree<Tree<str>> [RcPtr] = Construct Variant(Tree.1)(%7, %6)
    %9: Tree<str> [RcPtr] = Project %8.2
    %10: str [FatVal] = Project %9.2
    Apply @ori_print(%10)
    %11: int [Scalar] = 42
    %12: UserId [Scalar] = %11
    %13: AdminId [Scalar] = %12
    %14: UserId [Scalar] = %13
    %15: int [Scalar] = %14
    Apply @ori_print_int(%15)
    %16: int [Scalar] = 7
    %17: UserId [Scalar] = %16
    %18: [UserId] [RcPtr] = Construct List(%17)
    %19: str [FatVal] = Apply @to_str(%18 [own])
    Apply @ori_print(%19)
    %20: Settings [Aggregate] = Apply @default()
    %21: [str] [RcPtr] = Project %20.2
    %22: int [Scalar] = Apply @len(%21 [own])
    Apply @ori_print_int(%22)
    %23: (int) [Scalar] = Construct Tuple(5)
    %24: int [Scalar] = Project %23.0
    %25: (int) [Scalar] = Construct Tuple(%24)
    %26: str [FatVal] = Apply @to_str(%25 [own])
    Apply @ori_print(%26)
    %27: str [FatVal] = "boom"
    %28: Error [Aggregate] = Construct Struct(Error)(%27)
    %29: result<int, Error> [Aggregate] = Construct Variant(Result.1)(%28)
    %30: result<str, Error> [Aggregate] = Apply @checked(%29 [own])
    %31: str [FatVal] = Apply @to_str(%30 [own])
    Apply @ori_print(%31)
    Return ()
