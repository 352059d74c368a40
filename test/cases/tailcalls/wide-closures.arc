// Tail calls through closures carry more arguments than there are registers, give a wide result, and let a panic pass.
// The closure's list is handed over, so pushing onto it copies nothing.
// out: 300000
// out: 300000.5
// out: 0x07
// out: too far
// stat: copies <= 1
// ll-not: tailcc
type Wide = struct { a: int, b: int, c: int, d: int, e: int, f: float, g: byte, h: bool, i: str }

fn @step(%seen: [int], %left: int, %wide: Wide) -> Wide
  start:
    Switch %left [0 => done, -1 => fail, default => more]
  done:
    %count = Apply @len(%seen)
    Apply @print(%count)
    Return %wide
  fail:
    Apply @panic("too far")
    Unreachable
  more:
    %longer = Apply @push(%seen, %left)
    %f = Project %wide.f
    %g = Project %wide.g
    %i = Project %wide.i
    %raised = %f + 1.0
    %next = Construct Struct(Wide)(%left, 2, 3, 4, 5, %raised, %g, true, %i)
    %less = %left - 2
    %then = Apply @choose(%longer, %less)
    %result = ApplyIndirect %then(%less, %next)
    Return %result

fn @stop(%left: int, %wide: Wide) -> Wide
  start:
    Return %wide

fn @choose(%seen: [int], %left: int) -> (int, Wide) -> Wide
  start:
    %never = %left < -5
    Branch %never ? leave : stay
  leave:
    %stop = PartialApply @stop()
    Return %stop
  stay:
    %step = PartialApply @step(%seen)
    Return %step

fn @main() -> ()
  start:
    %text = Apply @repeat("ab", 20)
    %first = Construct Struct(Wide)(1, 2, 3, 4, 5, 0.5, 7, false, %text)
    %none: [int] = Construct List()
    %last = Apply @step(%none, 600000, %first)
    %f = Project %last.f
    Apply @print(%f)
    %g = Project %last.g
    Apply @print(%g)
    %again = Invoke @step(%none, 1001, %last) normal fine unwind caught
  fine:
    Return ()
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
