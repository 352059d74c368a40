// A closure that stays in its block needs no count for what the caller lent; one that is returned does.
// flags: --disable inline,specialize,fold
// arc: PartialApply @size\(%lent \[borrow\]\)
// arc: PartialApply @size\(%kept( \[own\])?\)
// out: 40
// out: 40
fn @size(%text: str) -> int
  start:
    %n = Apply @len(%text)
    Return %n

fn @local(%lent: str) -> int
  start:
    %f = PartialApply @size(%lent)
    %n = ApplyIndirect %f()
    Return %n

fn @escaping(%kept: str) -> () -> int
  start:
    %f = PartialApply @size(%kept)
    Return %f

fn @main() -> ()
  start:
    %text = Apply @repeat("ab", 20)
    %a = Apply @local(%text)
    Apply @print(%a)
    %f = Apply @escaping(%text)
    %b = ApplyIndirect %f()
    Apply @print(%b)
    Return ()
