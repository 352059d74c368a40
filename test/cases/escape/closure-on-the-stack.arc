// The closure and the list that it captures are only lent, through a call with an unknown target.
// flags: --disable inline,specialize
// ll-not: ori_rc|ori_alloc
// stat: allocs <= 0
// out: 12
fn @pick(%xs: [int], %i: int) -> int
  start:
    %x = Apply @__index(%xs, %i)
    Return %x

fn @both(%f: (int) -> int) -> int
  start:
    %a = ApplyIndirect %f(0)
    %b = ApplyIndirect %f(1)
    %sum = %a + %b
    Return %sum

fn @run(%n: int) -> int
  start:
    %xs = Construct List(%n, 7)
    %f = PartialApply @pick(%xs)
    %sum = Apply @both(%f)
    Return %sum

fn @main() -> ()
  start:
    %sum = Apply @run(5)
    Apply @print(%sum)
    Return ()
