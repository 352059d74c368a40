// A literal that a callee or a closure hands out in every turn grows into a new string each time, in bounded memory.
// flags: --disable inline,specialize
// out: odd 19999
// out: even 19999
// stat: peak_bytes <= 100000
type Label = struct { prefix: str, number: int }

fn @label(%i: int) -> Label
  start:
    %label = Construct Struct(Label)("odd ", %i)
    Return %label

fn @even() -> str
  start:
    Return "even "

fn @ask(%f: () -> str) -> str
  start:
    %text = ApplyIndirect %f()
    Return %text

fn @main() -> ()
  start:
    %a0 = Apply @str(0)
    %b0 = Apply @str(0)
    %f = PartialApply @even()
    Jump loop(0, %a0, %b0)
  loop: (%i: int, %a: str, %b: str)
    %more = %i < 20000
    Branch %more ? turn : done
  turn:
    %digits = Apply @str(%i)
    %label = Apply @label(%i)
    %odd = Project %label.prefix
    %a1 = %odd + %digits
    %even = Apply @ask(%f)
    %b1 = %even + %digits
    %same_a = %a1 == %a
    %same_b = %b1 == %b
    %same = %same_a || %same_b
    %next = %i + 1
    Branch %same ? done : again
  again:
    Jump loop(%next, %a1, %b1)
  done:
    Apply @print(%a)
    Apply @print(%b)
    Return ()
