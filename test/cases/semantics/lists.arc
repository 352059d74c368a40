// Each list builtin, with the list it started from unchanged at the end.
// out: 3
// out: true
// out: 2
// out: 3
// out: 2
// out: None
// out: true
// out: [9|9]
// out: []
// out: [3|1|2|4]
// out: [4|3|1|2]
// out: [3|4|2]
// out: [4|1|2]
// out: [3|4|1|2]
// out: [3|1|2|4]
// out: [1|2]
// out: [3|1|2|3|1|2]
// out: [3|1|2]
// out: [2|1|3]
// out: [1|2|3]
// out: [1|2]
// out: [3]
// out: []
// out: [3|1]
// out: []
// out: [2]
// out: []
// out: index out of bounds: index 3, length 3
// out: index out of bounds: index -9223372036854775808, length 0
// out: index out of bounds: index -1, length 3
// out: index out of bounds: index 4, length 3
// out: index out of bounds: index 3, length 3
// out: [B|a|ab|b|é]
// out: [3|1|2]
fn @main() -> ()
  start:
    %xs = Construct List(3, 1, 2)
    %none: [int] = Construct List()
    %r1 = Project %xs.0
    Apply @print(%r1)
    %r2 = Apply @is_empty(%none)
    Apply @print(%r2)
    %r3 = Apply @__index(%xs, 2)
    Apply @print(%r3)
    %r4 = Apply @first(%xs)
    Apply @show_maybe(%r4)
    %r5 = Apply @last(%xs)
    Apply @show_maybe(%r5)
    %r6 = Apply @last(%none)
    Apply @show_maybe(%r6)
    %r7 = Apply @contains(%xs, 1)
    Apply @print(%r7)
    %r8 = Apply @filled(2, 9)
    Apply @show_ints(%r8)
    %r9 = Apply @filled(-1, 9)
    Apply @show_ints(%r9)
    %r10 = Apply @push(%xs, 4)
    Apply @show_ints(%r10)
    %r11 = Apply @prepend(%xs, 4)
    Apply @show_ints(%r11)
    %r12 = Apply @set(%xs, 1, 4)
    Apply @show_ints(%r12)
    %r13 = Apply @updated(%xs, 0, 4)
    Apply @show_ints(%r13)
    %r14 = Apply @insert(%xs, 1, 4)
    Apply @show_ints(%r14)
    %r15 = Apply @insert(%xs, 3, 4)
    Apply @show_ints(%r15)
    %r16 = Apply @remove(%xs, 0)
    Apply @show_ints(%r16)
    %r17 = Apply @concat(%xs, %xs)
    Apply @show_ints(%r17)
    %r18 = %none + %xs
    Apply @show_ints(%r18)
    %r19 = Apply @reverse(%xs)
    Apply @show_ints(%r19)
    %r20 = Apply @sort(%xs)
    Apply @show_ints(%r20)
    %r21 = Apply @slice(%xs, 1, 99)
    Apply @show_ints(%r21)
    %r22 = Apply @slice(%xs, -9, 1)
    Apply @show_ints(%r22)
    %r23 = Apply @slice(%xs, 2, 1)
    Apply @show_ints(%r23)
    %r24 = Apply @take(%xs, 2)
    Apply @show_ints(%r24)
    %r25 = Apply @take(%xs, -9223372036854775808)
    Apply @show_ints(%r25)
    %r26 = Apply @skip(%xs, 2)
    Apply @show_ints(%r26)
    %r27 = Apply @skip(%xs, 9223372036854775807)
    Apply @show_ints(%r27)
    %r28 = Invoke @__index(%xs, 3) normal no_panic unwind caught28
  caught28:
    Apply @show_caught()
    %r29 = Invoke @__index(%none, -9223372036854775808) normal no_panic unwind caught29
  caught29:
    Apply @show_caught()
    %r30 = Invoke @set(%xs, -1, 0) normal no_panic unwind caught30
  caught30:
    Apply @show_caught()
    %r31 = Invoke @insert(%xs, 4, 0) normal no_panic unwind caught31
  caught31:
    Apply @show_caught()
    %r32 = Invoke @remove(%xs, 3) normal no_panic unwind caught32
  caught32:
    Apply @show_caught()
    %words = Apply @split("b é B ab a", " ")
    %r33 = Apply @sort(%words)
    Apply @show_texts(%r33)
    Apply @show_ints(%xs)
    Return ()
  no_panic:
    Apply @print("no panic")
    Return ()

fn @show_ints(%xs: [int]) -> ()
  start:
    %to_text = PartialApply @int_text()
    %texts = Apply @map(%xs, %to_text)
    Apply @show_texts(%texts)
    Return ()

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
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

fn @int_text(%n: int) -> str
  start:
    %text = Apply @str(%n)
    Return %text
