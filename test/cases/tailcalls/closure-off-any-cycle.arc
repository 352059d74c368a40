// A tail call through a closure that cannot come round again is an ordinary call, and its closure stays small.
// out: 8
// flags: --disable specialize,inline
// arc-not: \[tail\]
// ll-not: musttail|by_descriptor
fn @apply(%f: (int) -> int, %n: int) -> int
  start:
    %result = ApplyIndirect %f(%n)
    Return %result

fn @add(%a: int, %b: int) -> int
  start:
    %sum = %a + %b
    Return %sum

fn @main() -> ()
  start:
    %f = PartialApply @add(3)
    %result = Apply @apply(%f, 5)
    Apply @print(%result)
    Return ()
