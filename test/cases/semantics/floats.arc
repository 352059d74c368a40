// Floats follow IEEE 754, and print with the fewest digits that read back and no exponent.
// out: 1
// out: -0
// out: 0.0000001
// out: 15000000000000000000000
// out: 123456.789
// out: 0.3333333333333333
// out: inf
// out: -inf
// out: NaN
// out: -1.5
// out: -4
// out: 1.5
// out: -0
// out: true
// out: false
// out: true
// out: false
// out: false
// out: false
// out: 9007199254740992
// out: [2.5]
fn @main() -> ()
  start:
    Apply @print(1.0)
    Apply @print(-0.0)
    Apply @print(1e-7)
    Apply @print(1.5e22)
    Apply @print(123456.789)
    %r6 = 1.0 / 3.0
    Apply @print(%r6)
    %r7 = 1.0 / 0.0
    Apply @print(%r7)
    %r8 = -1.0 / 0.0
    Apply @print(%r8)
    %r9 = inf - inf
    Apply @print(%r9)
    %r10 = -7.5 % 2.0
    Apply @print(%r10)
    %r11 = -7.5 div 2.0
    Apply @print(%r11)
    %half = 0.5
    %r12 = %half * 3
    Apply @print(%r12)
    %zero: float = 0
    %r13 = -%zero
    Apply @print(%r13)
    %r14 = %zero == -0.0
    Apply @print(%r14)
    %r15 = NaN == NaN
    Apply @print(%r15)
    %r16 = NaN != NaN
    Apply @print(%r16)
    %r17 = NaN <= inf
    Apply @print(%r17)
    %holds_nan = Construct List(NaN)
    %r18 = %holds_nan == %holds_nan
    Apply @print(%r18)
    %r19 = Apply @contains(%holds_nan, NaN)
    Apply @print(%r19)
    %r20 = Apply @float(9007199254740993)
    Apply @print(%r20)
    %r21 = Apply @str(2.50)
    Apply @show_text(%r21)
    Return ()

fn @show_text(%text: str) -> ()
  start:
    %only = Construct List(%text)
    Apply @show_texts(%only)
    Return ()

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
    Return ()
