// out: -9223372036854775808
// out: 255
// out: 0.001
// out: -0
// out: 1.5
// out: -inf
// out: 0x42
// out: '
// out: a;b // c \q "😀"
// out: top
=== a banner, as Ori prints one ===
1 functions

fn @main() -> ()
  start:
    Apply @print(-9223372036854775808)
    Apply @print(0xff)
    Apply @print(1e-3)
    %zero: float = -0
    Apply @print(%zero)
    %half = 3 / 2.0
    Apply @print(%half)
    Apply @print(-inf)
    %bytes: [byte] = Construct List(
      65, ; a whole number is a byte here
      66,
    )
    %letter = Apply @__index(%bytes, 1)
    Apply @print(%letter)
    Apply @print('\'')
    Apply @print("a;b // c \q \"\u{1F600}\"")
    Switch -1 [0 => other, 18446744073709551615 => top]
  top:
    Apply @print("top")
    Return ()
  other:
    Unreachable
  dead:
    %x: Missing = Apply @nothing(%nowhere)
