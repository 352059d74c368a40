// With too many values held for a chain, a panic still leaves alone the element that an Invoke only lent.
// flags: -O0
// out: 7777
// out: zzzz
fn @boom(%k: int) -> int
  s:
    %r = 10 / %k
    Return %r

fn @f(%xs: [str] [borrow], %k: int) -> int
  #managed
  s:
    %s0 = Apply @str(%k)
    %s1 = Apply @str(%k)
    %s2 = Apply @str(%k)
    %s3 = Apply @str(%k)
    %s4 = Apply @str(%k)
    %s5 = Apply @str(%k)
    %s6 = Apply @str(%k)
    %s7 = Apply @str(%k)
    %s8 = Apply @str(%k)
    %s9 = Apply @str(%k)
    %s10 = Apply @str(%k)
    %s11 = Apply @str(%k)
    %s12 = Apply @str(%k)
    %s13 = Apply @str(%k)
    %s14 = Apply @str(%k)
    %s15 = Apply @str(%k)
    %s16 = Apply @str(%k)
    %s17 = Apply @str(%k)
    %s18 = Apply @str(%k)
    %s19 = Apply @str(%k)
    %s20 = Apply @str(%k)
    %s21 = Apply @str(%k)
    %s22 = Apply @str(%k)
    %s23 = Apply @str(%k)
    %s24 = Apply @str(%k)
    %s25 = Apply @str(%k)
    %s26 = Apply @str(%k)
    %s27 = Apply @str(%k)
    %s28 = Apply @str(%k)
    %s29 = Apply @str(%k)
    %e = Invoke @__peek(%xs, 0) normal n unwind u
  u:
    RcDec %s0
    RcDec %s1
    RcDec %s2
    RcDec %s3
    RcDec %s4
    RcDec %s5
    RcDec %s6
    RcDec %s7
    RcDec %s8
    RcDec %s9
    RcDec %s10
    RcDec %s11
    RcDec %s12
    RcDec %s13
    RcDec %s14
    RcDec %s15
    RcDec %s16
    RcDec %s17
    RcDec %s18
    RcDec %s19
    RcDec %s20
    RcDec %s21
    RcDec %s22
    RcDec %s23
    RcDec %s24
    RcDec %s25
    RcDec %s26
    RcDec %s27
    RcDec %s28
    RcDec %s29
    Resume
  n:
    %q = Apply @boom(%k)
    RcInc %e
    %c = PartialApply @boom()
    %q2 = ApplyIndirect %c(%k)
    RcDec %c
    RcDec %e
    RcDec %s0
    RcDec %s1
    RcDec %s2
    RcDec %s3
    RcDec %s4
    RcDec %s5
    RcDec %s6
    RcDec %s7
    RcDec %s8
    RcDec %s9
    RcDec %s10
    RcDec %s11
    RcDec %s12
    RcDec %s13
    RcDec %s14
    RcDec %s15
    RcDec %s16
    RcDec %s17
    RcDec %s18
    RcDec %s19
    RcDec %s20
    RcDec %s21
    RcDec %s22
    RcDec %s23
    RcDec %s24
    RcDec %s25
    RcDec %s26
    RcDec %s27
    RcDec %s28
    RcDec %s29
    Return %q

fn @main() -> ()
  s:
    %s = Apply @str(77)
    %n = Apply @len(%s)
    %t = Apply @repeat(%s, %n)
    %xs = Construct List(%t)
    %r = Invoke @f(%xs, 0) normal n unwind n
  n:
    %u = Apply @repeat("zz", %n)
    %e = Apply @__index(%xs, 0)
    Apply @print(%e)
    Apply @print(%u)
    Return ()
