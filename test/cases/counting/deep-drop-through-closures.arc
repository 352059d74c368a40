// heavy: yes
// out: 1
fn @zero() -> int
  start:
    Return 0

fn @wrap(%inner: [() -> int], %depth: int) -> int
  start:
    %n = Apply @len(%inner)
    Return %n

fn @main() -> ()
  start:
    %first = PartialApply @zero()
    Jump loop(0, %first)
  loop: (%i: int, %f: () -> int)
    %more = %i < 500000
    Branch %more ? body : done
  body:
    %held = Construct List(%f)
    %g = PartialApply @wrap(%held, %i)
    %next = %i + 1
    Jump loop(%next, %g)
  done:
    %n = ApplyIndirect %f()
    Apply @print(%n)
    Return ()
