// Strings are UTF-8, measured and ordered by bytes.
// out: 7
// out: 7
// out: 3
// out: true
// out: a\qb
// out: true
// out: true
// out: true
// out: false
// out: [né€!né€!]
// out: true
// out: true
// out: false
// out: true
// out: false
// out: [é€]
// out: [né€!]
// out: []
// out: not a character boundary
// out: not a character boundary
// out: [ababab]
// out: []
// out: []
// out: [|a||b|]
// out: [|a]
// out: 1
// out: empty separator
// out: 4
// out: €
fn @main() -> ()
  start:
    %word = "né" + "€!"
    %r1 = Apply @len(%word)
    Apply @print(%r1)
    %r2 = Project %word.0
    Apply @print(%r2)
    %r3 = Apply @length("a\0b")
    Apply @print(%r3)
    %r4 = Apply @is_empty("")
    Apply @print(%r4)
    Apply @print("a\qb")
    %r6 = "\u{FFFF}" < "\u{10000}"
    Apply @print(%r6)
    %r7 = "ab" < "abc"
    Apply @print(%r7)
    %r8 = "é" >= "z"
    Apply @print(%r8)
    %r9 = "a\0b" == "a\0c"
    Apply @print(%r9)
    %r10 = Apply @concat(%word, %word)
    Apply @show_text(%r10)
    %r11 = Apply @contains(%word, "€")
    Apply @print(%r11)
    %r12 = Apply @contains("", "")
    Apply @print(%r12)
    %r13 = Apply @contains("aab", "abb")
    Apply @print(%r13)
    %r14 = Apply @starts_with(%word, "né")
    Apply @print(%r14)
    %r15 = Apply @ends_with("!", %word)
    Apply @print(%r15)
    %r16 = Apply @substring(%word, 1, 6)
    Apply @show_text(%r16)
    %r17 = Apply @substring(%word, -5, 99)
    Apply @show_text(%r17)
    %r18 = Apply @substring(%word, 6, 1)
    Apply @show_text(%r18)
    %r19 = Invoke @substring(%word, 2, 6) normal no_panic unwind caught19
  caught19:
    Apply @show_caught()
    %r20 = Invoke @substring(%word, 0, 4) normal no_panic unwind caught20
  caught20:
    Apply @show_caught()
    %r21 = Apply @repeat("ab", 3)
    Apply @show_text(%r21)
    %r22 = Apply @repeat("ab", -1)
    Apply @show_text(%r22)
    %r23 = Apply @repeat("", 9223372036854775807)
    Apply @show_text(%r23)
    %r24 = Apply @split(",a,,b,", ",")
    Apply @show_texts(%r24)
    %r25 = Apply @split("aaa", "aa")
    Apply @show_texts(%r25)
    %of_empty = Apply @split("", ",")
    %r26 = Apply @len(%of_empty)
    Apply @print(%r26)
    %r27 = Invoke @split(%word, "") normal no_panic unwind caught27
  caught27:
    Apply @show_caught()
    %letters = Apply @chars(%word)
    %r28 = Apply @len(%letters)
    Apply @print(%r28)
    %r29 = Apply @__index(%letters, 2)
    Apply @print(%r29)
    Return ()
  no_panic:
    Apply @print("no panic")
    Return ()

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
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
