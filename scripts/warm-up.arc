// Compiled once by build.js, so that the code cache also holds what generics, the library and iterators need.
fn @double<T>(%x: T) -> T
  start:
    %twice = %x + %x
    Return %twice

export fn @warm_up(%xs: [int]) -> str [entry: bb0]
  bb0:
    %0: Iterator<int> = Apply @iter(%xs)
    %1: (int) -> int = PartialApply @double()
    %2: Iterator<int> = Apply @map(%0, %1)
    %3: int = Apply @ori_list_new(8, 8)
    Jump bb1
  bb1:
    %4: int = 0
    %5: int = Apply @__iter_next(%2, %4)
    %6: int = Project %5.0
    %7: bool = %6 != 0
    Branch %7 ? bb2 : bb3
  bb2:
    %8: int = Project %5.1
    %9: Entry = Construct Variant(Entry.0)(%8)
    %10: () = Apply @ori_list_push(%3, %9, 8)
    Jump bb1
  bb3:
    %11: [Entry] = Apply @ori_list_take(%3)
    %12: str = Apply @to_str(%11)
    Return %12
