// Bare names as closures, an optional closure without brackets, and a program's own names beside the built-in ones.
// out: [3, 4]
// out: 3
// out: 3
// out: true
// out: true
// out: 1
fn @id$m$3_str(%0: str) -> str [entry: bb0]
  bb0:
    Return %0

fn @id$m$3_int(%0: int) -> int [entry: bb0]
  bb0:
    Return %0

fn @first(%0: [int]) -> int [entry: bb0]
  bb0:
    %1: int? = Apply @first(%0)
    %2: int = Apply @unwrap_or(%1, 0)
    Return %2

fn @eq(%0: Ordering, %1: Ordering) -> bool [entry: bb0]
  bb0:
    %2: bool = %0 == %1
    Return %2

fn @main() -> () [entry: bb0]
  bb0:
    %0: [int] = Construct List(3, 4)
    %1: (int) -> str = PartialApply @str()
    %2: [str] = Apply @map(%0, %1)
    %3: str = Apply @to_str(%2)
    Apply @ori_print(%3)
    %4: (int) -> int = PartialApply @id()
    %5: [(int) -> int] = Construct List(%4)
    %6: (int) -> int? = Apply @last(%5)
    %7: (int) -> int = Project %6.1
    %8: int = ApplyIndirect %7(3)
    Apply @ori_print(%8)
    %9: int = Apply @first(%0)
    Apply @ori_print(%9)
    %10 = Construct Struct(Ordering)(1)
    %11: bool = Apply @eq(%10, %10)
    Apply @ori_print(%11)
    %12: bool = %10 == %10
    Apply @ori_print(%12)
    %13: int = Project %10.0
    Apply @ori_print(%13)
    Return ()
