// Maps and sets keep insertion order, and compare without it.
// out: [b|a]
// out: [3|2]
// out: 2
// out: None
// out: true
// out: [4|2]
// out: false
// out: [a|b]
// out: true
// out: false
// out: 2
// out: b
// out: [3|1|2]
// out: [3|1|2]
// out: [1|2|3]
// out: true
// out: true
// out: false
// out: 2
// out: true
fn @main() -> ()
  start:
    %m = Construct Map("b", 1, "a", 2, "b", 3)
    %r1 = Apply @keys(%m)
    Apply @show_texts(%r1)
    %r2 = Apply @values(%m)
    Apply @show_ints(%r2)
    %r3 = Apply @get(%m, "a")
    Apply @show_maybe(%r3)
    %r4 = Apply @__index(%m, "c")
    Apply @show_maybe(%r4)
    %r5 = Apply @contains_key(%m, "b")
    Apply @print(%r5)
    %replaced = Apply @updated(%m, "b", 4)
    %r6 = Apply @values(%replaced)
    Apply @show_ints(%r6)
    %without = Apply @remove(%m, "b")
    %r7 = Apply @contains(%without, "b")
    Apply @print(%r7)
    %moved = Apply @insert(%without, "b", 3)
    %r8 = Apply @keys(%moved)
    Apply @show_texts(%r8)
    %r9 = %moved == %m
    Apply @print(%r9)
    %r10 = %replaced == %m
    Apply @print(%r10)
    %same = Apply @remove(%m, "absent")
    %r11 = Apply @len(%same)
    Apply @print(%r11)
    %pairs = Apply @entries(%moved)
    %pair = Apply @__index(%pairs, 1)
    %r12 = Project %pair.0
    Apply @print(%r12)
    %s = Construct Set(3, 1, 3, 2)
    %r13 = Apply @to_list(%s)
    Apply @show_ints(%r13)
    %again = Apply @insert(%s, 1)
    %r14 = Apply @to_list(%again)
    Apply @show_ints(%r14)
    %fewer = Apply @remove(%s, 3)
    %back = Apply @insert(%fewer, 3)
    %r15 = Apply @to_list(%back)
    Apply @show_ints(%r15)
    %r16 = %back == %s
    Apply @print(%r16)
    %r17 = %fewer != %s
    Apply @print(%r17)
    %r18 = Apply @is_empty(%fewer)
    Apply @print(%r18)
    %left = Construct List("a,", "b")
    %right = Construct List("a", ",b")
    %left_again = Apply @split("a, b", " ")
    %by_list = Construct Set(%left, %right, %left_again)
    %r19 = Apply @len(%by_list)
    Apply @print(%r19)
    %r20 = Apply @contains(%by_list, %right)
    Apply @print(%r20)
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
