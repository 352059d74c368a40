// Builtins that call closures, iterators, and a panic in the middle of a callback.
// out: [40|20|0|10]
// out: [4|2]
// out: 3
// out: -1
// out: [2|0]
// out: -3
// out: [4|2|0|1]
// out: division by zero
// out: division by zero
// out: shares 24
fn @main() -> ()
  start:
    %xs = Construct List(4, 2, 0, 1)
    %tenfold = PartialApply @mul(10)
    %r1 = Apply @map(%xs, %tenfold)
    Apply @show_ints(%r1)
    %is_large = Construct Closure(@exceeds)(1)
    %r2 = Apply @filter(%xs, %is_large)
    Apply @show_ints(%r2)
    %minus = PartialApply @sub()
    %r3 = Apply @fold(%xs, 10, %minus)
    Apply @print(%r3)
    %r4 = ApplyIndirect %minus(1, 2)
    Apply @print(%r4)
    %all = Apply @iter(%xs)
    %later = Apply @skip(%all, 1)
    %middle = Apply @take(%later, 2)
    %r5 = Apply @collect(%middle)
    Apply @show_ints(%r5)
    %r6 = Apply @fold(%later, 0, %minus)
    Apply @print(%r6)
    %r7 = Apply @collect(%all)
    Apply @show_ints(%r7)
    %share = PartialApply @share_of(8)
    %r8 = Invoke @map(%xs, %share) normal no_panic unwind caught8
  caught8:
    Apply @show_caught()
    %append = PartialApply @append_share()
    %r9 = Invoke @fold(%xs, "shares", %append) normal no_panic unwind caught9
  caught9:
    Apply @show_caught()
    %safe = Apply @take(%xs, 2)
    %r10 = Apply @fold(%safe, "shares ", %append)
    Apply @print(%r10)
    Return ()
  no_panic:
    Apply @print("no panic")
    Return ()

fn @exceeds(%limit: int, %n: int) -> bool
  start:
    %result = %n > %limit
    Return %result

fn @share_of(%total: int, %parts: int) -> str
  start:
    %share = %total / %parts
    %text = Apply @str(%share)
    Return %text

fn @append_share(%text: str, %parts: int) -> str
  start:
    %share = Apply @share_of(8, %parts)
    %longer = %text + %share
    Return %longer

fn @show_ints(%xs: [int]) -> ()
  start:
    %to_text = PartialApply @int_text()
    %texts = Apply @map(%xs, %to_text)
    Apply @show_texts(%texts)
    Return ()

fn @show_caught() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @sub(%a: int, %b: int) -> int
  start:
    %result = %a - %b
    Return %result

fn @mul(%a: int, %b: int) -> int
  start:
    %result = %a * %b
    Return %result

fn @int_text(%n: int) -> str
  start:
    %text = Apply @str(%n)
    Return %text

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
    Return ()
