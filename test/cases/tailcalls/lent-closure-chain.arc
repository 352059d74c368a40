// A long chain of closures, each of which tail-calls the one that it holds, runs in constant stack and is not counted
// on the way: the caller keeps it alive.
// out: 400000
// out: 400001
// arc-not: ApplyIndirect %\w+ \[own\]
// stat: incs <= 10
fn @add_one(%next: (int) -> int, %n: int) -> int
  start:
    %more = %n + 1
    %result = ApplyIndirect %next(%more)
    Return %result

fn @same(%n: int) -> int
  start:
    Return %n

fn @main() -> ()
  start:
    %end = PartialApply @same()
    Jump loop(0, %end)
  loop: (%i: int, %chain: (int) -> int)
    %more = %i < 400000
    Branch %more ? wrap : run
  wrap:
    %longer = PartialApply @add_one(%chain)
    %next = %i + 1
    Jump loop(%next, %longer)
  run:
    %a = ApplyIndirect %chain(0)
    Apply @print(%a)
    %b = ApplyIndirect %chain(1)
    Apply @print(%b)
    Return ()
