// Bytes are unsigned and checked; characters and booleans are ordered; Switch takes all three.
// out: 0x07
// out: 0xff
// out: 0xc1
// out: 0x1c
// out: 0x04
// out: 0x08
// out: true
// out: 200
// out: integer overflow in addition
// out: integer overflow in subtraction
// out: integer overflow in multiplication
// out: division by zero
// out: 😀
// out: true
// out: 10
// out: true
// out: false
// out: false
// out: true
// out: 1
// out: first
// out: switched
fn @main() -> ()
  start:
    %high: byte = 200
    %low: byte = 7
    Apply @print(%low)
    %r2 = %high + 55
    Apply @print(%r2)
    %r3 = %high - %low
    Apply @print(%r3)
    %r4 = %high / %low
    Apply @print(%r4)
    %r5 = %high % %low
    Apply @print(%r5)
    %r6 = %high & 15
    Apply @print(%r6)
    %r7 = %high > %low
    Apply @print(%r7)
    %r8 = Apply @int(%high)
    Apply @print(%r8)
    %r9 = Invoke @byte_add(%high, 56) normal no_panic unwind caught9
  caught9:
    Apply @show_caught()
    %r10 = Invoke @byte_sub(%low, 8) normal no_panic unwind caught10
  caught10:
    Apply @show_caught()
    %r11 = Invoke @byte_mul(%high, 2) normal no_panic unwind caught11
  caught11:
    Apply @show_caught()
    %r12 = Invoke @byte_quotient(%high, 0) normal no_panic unwind caught12
  caught12:
    Apply @show_caught()
    Apply @print('\u{1F600}')
    %r14 = 'é' > 'z'
    Apply @print(%r14)
    %r15 = Apply @int('\n')
    Apply @print(%r15)
    %r16 = false < true
    Apply @print(%r16)
    %yes = true
    %r17 = !%yes
    Apply @print(%r17)
    %r18 = %yes && false
    Apply @print(%r18)
    %r19 = false || %yes
    Apply @print(%r19)
    %r20 = Apply @int(%yes)
    Apply @print(%r20)
    %r21 = Select %yes ? "first" : "second"
    Apply @print(%r21)
    Switch %high [200 => on_char, default => wrong]
  on_char:
    Switch 'é' [101 => wrong, 233 => on_bool, default => wrong]
  on_bool:
    Switch %yes [0 => wrong, default => on_int]
  on_int:
    Switch -1 [1 => wrong, 18446744073709551615 => right, default => wrong]
  wrong:
    Unreachable
  right:
    Apply @print("switched")
    Return ()
  no_panic:
    Apply @print("no panic")
    Return ()

fn @show_caught() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @byte_add(%a: byte, %b: byte) -> byte
  start:
    %result = %a + %b
    Return %result

fn @byte_sub(%a: byte, %b: byte) -> byte
  start:
    %result = %a - %b
    Return %result

fn @byte_mul(%a: byte, %b: byte) -> byte
  start:
    %result = %a * %b
    Return %result

fn @byte_quotient(%a: byte, %b: byte) -> byte
  start:
    %result = %a / %b
    Return %result
