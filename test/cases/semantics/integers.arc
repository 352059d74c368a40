// Integer operators at their edges, and each of their panics.
// out: -3
// out: -4
// out: 3
// out: -4
// out: -1
// out: 1
// out: 0
// out: -9223372036854775808
// out: 0
// out: -5
// out: -1
// out: 240
// out: 15
// out: -13
// out: -6
// out: -5
// out: true
// out: -9223372036854775808
// out: 9223372036854775807
// out: 1
// out: integer overflow in addition
// out: integer overflow in subtraction
// out: integer overflow in multiplication
// out: integer overflow in negation
// out: division by zero
// out: division by zero
// out: integer overflow in division
// out: integer overflow in division
// out: modulo by zero
// out: shift by negative count
// out: shift by negative count
// out: shift count overflow
// out: shift count overflow
// out: integer overflow on left shift
// out: integer overflow on left shift
fn @main() -> ()
  start:
    %r1 = 7 / -2
    Apply @print(%r1)
    %r2 = 7 div -2
    Apply @print(%r2)
    %r3 = -7 div -2
    Apply @print(%r3)
    %r4 = -8 div 2
    Apply @print(%r4)
    %r5 = -7 % 3
    Apply @print(%r5)
    %r6 = 7 % -3
    Apply @print(%r6)
    %r7 = Apply @rem(-9223372036854775808, -1)
    Apply @print(%r7)
    %r8 = -1 << 63
    Apply @print(%r8)
    %r9 = 0 << 63
    Apply @print(%r9)
    %r10 = -9 >> 1
    Apply @print(%r10)
    %r11 = -9223372036854775808 >> 63
    Apply @print(%r11)
    %r12 = 0xff & -16
    Apply @print(%r12)
    %r13 = 12 | 3
    Apply @print(%r13)
    %r14 = 12 ^ -1
    Apply @print(%r14)
    %five = 5
    %r15 = ~%five
    Apply @print(%r15)
    %r16 = -%five
    Apply @print(%r16)
    %r17 = -9223372036854775808 < 9223372036854775807
    Apply @print(%r17)
    %r18 = Apply @wrapping_add(9223372036854775807, 1)
    Apply @print(%r18)
    %r19 = Apply @wrapping_sub(-9223372036854775808, 1)
    Apply @print(%r19)
    %r20 = Apply @wrapping_mul(9223372036854775807, 9223372036854775807)
    Apply @print(%r20)
    %r21 = Invoke @add(9223372036854775807, 1) normal no_panic unwind caught21
  caught21:
    Apply @show_caught()
    %r22 = Invoke @sub(-9223372036854775808, 1) normal no_panic unwind caught22
  caught22:
    Apply @show_caught()
    %r23 = Invoke @mul(4294967296, 2147483648) normal no_panic unwind caught23
  caught23:
    Apply @show_caught()
    %r24 = Invoke @negate(-9223372036854775808) normal no_panic unwind caught24
  caught24:
    Apply @show_caught()
    %r25 = Invoke @quotient(1, 0) normal no_panic unwind caught25
  caught25:
    Apply @show_caught()
    %r26 = Invoke @floored(1, 0) normal no_panic unwind caught26
  caught26:
    Apply @show_caught()
    %r27 = Invoke @quotient(-9223372036854775808, -1) normal no_panic unwind caught27
  caught27:
    Apply @show_caught()
    %r28 = Invoke @floored(-9223372036854775808, -1) normal no_panic unwind caught28
  caught28:
    Apply @show_caught()
    %r29 = Invoke @rem(1, 0) normal no_panic unwind caught29
  caught29:
    Apply @show_caught()
    %r30 = Invoke @shl(1, -1) normal no_panic unwind caught30
  caught30:
    Apply @show_caught()
    %r31 = Invoke @shr(1, -1) normal no_panic unwind caught31
  caught31:
    Apply @show_caught()
    %r32 = Invoke @shl(0, 64) normal no_panic unwind caught32
  caught32:
    Apply @show_caught()
    %r33 = Invoke @shr(1, 64) normal no_panic unwind caught33
  caught33:
    Apply @show_caught()
    %r34 = Invoke @shl(1, 63) normal no_panic unwind caught34
  caught34:
    Apply @show_caught()
    %r35 = Invoke @shl(-3, 62) normal no_panic unwind caught35
  caught35:
    Apply @show_caught()
    Return ()
  no_panic:
    Apply @print("no panic")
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

fn @sub(%a: int, %b: int) -> int
  start:
    %result = %a - %b
    Return %result

fn @mul(%a: int, %b: int) -> int
  start:
    %result = %a * %b
    Return %result

fn @quotient(%a: int, %b: int) -> int
  start:
    %result = %a / %b
    Return %result

fn @floored(%a: int, %b: int) -> int
  start:
    %result = %a div %b
    Return %result

fn @rem(%a: int, %b: int) -> int
  start:
    %result = %a % %b
    Return %result

fn @shl(%a: int, %b: int) -> int
  start:
    %result = %a << %b
    Return %result

fn @shr(%a: int, %b: int) -> int
  start:
    %result = %a >> %b
    Return %result

fn @negate(%a: int) -> int
  start:
    %result = -%a
    Return %result
