// Joining twice, a task's panic, closed channels, and a task that outlasts @main.
// out: 42
// out: 42
// out: division by zero
// out: division by zero
// out: []
// out: send on a closed channel
// out: 1
// out: 2
// out: None
// out: end of main
// out: None
fn @main() -> ()
  start:
    %job = PartialApply @int_text(42)
    %task = Apply @spawn(%job)
    %r1 = Apply @join(%task)
    Apply @print(%r1)
    %r2 = Apply @join(%task)
    Apply @print(%r2)
    %doomed = PartialApply @quotient(1, 0)
    %failed = Apply @spawn(%doomed)
    %forgotten = Apply @spawn(%doomed)
    %r3 = Invoke @join(%failed) normal no_panic unwind caught3
  caught3:
    Apply @show_caught()
    %r4 = Invoke @join(%failed) normal no_panic unwind caught4
  caught4:
    Apply @show_caught()
    %ask = PartialApply @last_caught()
    %asked = Apply @spawn(%ask)
    %r5 = Apply @join(%asked)
    Apply @show_text(%r5)
    %numbers: chan<int> = Apply @channel()
    Apply @send(%numbers, 1)
    Apply @send(%numbers, 2)
    Apply @close(%numbers)
    Apply @close(%numbers)
    %r6 = Invoke @send(%numbers, 3) normal no_panic unwind caught6
  caught6:
    Apply @show_caught()
    %r7 = Apply @recv(%numbers)
    Apply @show_maybe(%r7)
    %r8 = Apply @recv(%numbers)
    Apply @show_maybe(%r8)
    %r9 = Apply @recv(%numbers)
    Apply @show_maybe(%r9)
    %signal: chan<int> = Apply @channel()
    %wait = PartialApply @report_when_closed(%signal)
    %late = Apply @spawn(%wait)
    Apply @print("end of main")
    Apply @close(%signal)
    Return ()
  no_panic:
    Apply @print("no panic")
    Return ()

fn @last_caught() -> str
  start:
    %message = Apply @ori_catch_recover()
    Return %message

fn @report_when_closed(%signal: chan<int>) -> ()
  start:
    %received = Apply @recv(%signal)
    Apply @show_maybe(%received)
    Return ()

fn @int_text(%n: int) -> str
  start:
    %text = Apply @str(%n)
    Return %text

fn @show_text(%text: str) -> ()
  start:
    %only = Construct List(%text)
    Apply @show_texts(%only)
    Return ()

fn @show_caught() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @show_maybe(%maybe: int?) -> ()
  start:
    %tag = Project %maybe.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %maybe.Some.1
    Apply @print(%value)
    Return ()
  none:
    Apply @print("None")
    Return ()

fn @quotient(%a: int, %b: int) -> int
  start:
    %result = %a / %b
    Return %result

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
    Return ()
