// Ori's `set`, which does nothing out of range, still changes a list in place, and a row inside a list too.
// out: 99
// out: 99
// stat: copies <= 2
=== ARC IR after lowering: grid.ori ===
fn @main() -> () [entry: bb0]
  bb0:
    %0: [int] = Apply @filled(100, 0)
    %1: [[int]] = Apply @filled(2, %0)
    %2: [int] = Apply @filled(100, 0)
    Jump bb1(%1, %2, 0)
  bb1: (%3: [[int]], %4: [int], %5: int)
    %6: bool = %5 < 120
    Branch %6 ? bb2 : bb3
  bb2:
    %7: int = %5 % 2
    %8: [int] = Invoke @__index(%3, %7) normal bb4 unwind bb7
  bb4:
    %9: [int] = Invoke @set(%8, %5, %5) normal bb5 unwind bb7
  bb5:
    %10: [[int]] = Invoke @set(%3, %7, %9) normal bb6 unwind bb7
  bb6:
    %11: [int] = Apply @set(%4, %5, %5)
    %12: int = %5 + 1
    Jump bb1(%10, %11, %12)
  bb7:
    Resume
  bb3:
    %13: [int] = Apply @__index(%3, 1)
    %14: int = Apply @__index(%13, 99)
    Apply @ori_print_int(%14)
    %15: int = Apply @__index(%4, 99)
    Apply @ori_print_int(%15)
    Return ()
