// Catching, passing on, and what the last caught message is.
// exit: 1
// err: ori panic: through a closure
// out: []
// out: one
// out: two
// out: three
// out: assertion failed
// out: [assertion failed]
// out: inner
// out: outer
// out: modulo by zero
// out: through a closure
fn @main() -> int
  start:
    %r1 = Apply @ori_catch_recover()
    Apply @show_text(%r1)
    %r2 = Invoke @panic("one") normal no_panic unwind caught2
  caught2:
    Apply @show_caught()
    %r3 = Invoke @ori_panic("two") normal no_panic unwind caught3
  caught3:
    Apply @show_caught()
    %r4 = Invoke @ori_panic_cstr("three") normal no_panic unwind caught4
  caught4:
    Apply @show_caught()
    Apply @ori_assert(true)
    %r5 = Invoke @ori_assert(false) normal no_panic unwind caught5
  caught5:
    Apply @show_caught()
    %r6 = Apply @ori_catch_recover()
    Apply @show_text(%r6)
    %r7 = Invoke @tidy_then_resume("outer") normal no_panic unwind caught7
  caught7:
    Apply @show_caught()
    %r8 = Invoke @miss_own_invoke(0) normal no_panic unwind caught8
  caught8:
    Apply @show_caught()
    %fails = PartialApply @fail("through a closure")
    InvokeIndirect %fails() normal no_panic unwind uncaught
  uncaught:
    Apply @show_caught()
    Resume
  no_panic:
    Apply @print("no panic")
    Return 0

fn @fail(%message: str) -> ()
  start:
    Apply @panic(%message)
    Unreachable

fn @catch_another() -> ()
  start:
    Invoke @fail("inner") normal done unwind caught
  caught:
    Apply @show_caught()
    Jump done
  done:
    Return ()

// The panic that goes on is this frame's, not the one that was caught meanwhile.
fn @tidy_then_resume(%message: str) -> ()
  start:
    Invoke @fail(%message) normal done unwind tidy
  tidy:
    Apply @catch_another()
    Resume
  done:
    Return ()

fn @miss_own_invoke(%zero: int) -> ()
  start:
    %n = Invoke @add(1, 2) normal divide unwind caught
  divide:
    %left = %n % %zero
    Return ()
  caught:
    Apply @print("the operator's panic met an Invoke of its own function")
    Return ()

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

fn @add(%a: int, %b: int) -> int
  start:
    %result = %a + %b
    Return %result

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
    Return ()
