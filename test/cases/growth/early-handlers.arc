// The handlers of Invokes share a chain of releases, whether they catch the panic or resume it.
// figure: rc_ops_after <= 150
// out: -15
// out: 150
// out: 15
// exit: 1
// err: assertion failed
fn @field(%i: int) -> str
  start:
    %digits = Apply @str(%i)
    %text = "field " + %digits
    Return %text

fn @check(%i: int, %bad: int) -> ()
  start:
    %fine = %i != %bad
    Apply @ori_assert(%fine)
    Return ()

fn @read(%bad: int) -> int
  step0:
    %s0 = Apply @field(0)
    Invoke @check(0, %bad) normal step1 unwind exit0
  exit0:
    Return -1
  step1:
    %s1 = Apply @field(1)
    Invoke @check(1, %bad) normal step2 unwind exit1
  exit1:
    Apply @print(1)
    Resume
  step2:
    %s2 = Apply @field(2)
    Invoke @check(2, %bad) normal step3 unwind exit2
  exit2:
    Return -3
  step3:
    %s3 = Apply @field(3)
    Invoke @check(3, %bad) normal step4 unwind exit3
  exit3:
    Apply @print(3)
    Resume
  step4:
    %s4 = Apply @field(4)
    Invoke @check(4, %bad) normal step5 unwind exit4
  exit4:
    Return -5
  step5:
    %s5 = Apply @field(5)
    Invoke @check(5, %bad) normal step6 unwind exit5
  exit5:
    Apply @print(5)
    Resume
  step6:
    %s6 = Apply @field(6)
    Invoke @check(6, %bad) normal step7 unwind exit6
  exit6:
    Return -7
  step7:
    %s7 = Apply @field(7)
    Invoke @check(7, %bad) normal step8 unwind exit7
  exit7:
    Apply @print(7)
    Resume
  step8:
    %s8 = Apply @field(8)
    Invoke @check(8, %bad) normal step9 unwind exit8
  exit8:
    Return -9
  step9:
    %s9 = Apply @field(9)
    Invoke @check(9, %bad) normal step10 unwind exit9
  exit9:
    Apply @print(9)
    Resume
  step10:
    %s10 = Apply @field(10)
    Invoke @check(10, %bad) normal step11 unwind exit10
  exit10:
    Return -11
  step11:
    %s11 = Apply @field(11)
    Invoke @check(11, %bad) normal step12 unwind exit11
  exit11:
    Apply @print(11)
    Resume
  step12:
    %s12 = Apply @field(12)
    Invoke @check(12, %bad) normal step13 unwind exit12
  exit12:
    Return -13
  step13:
    %s13 = Apply @field(13)
    Invoke @check(13, %bad) normal step14 unwind exit13
  exit13:
    Apply @print(13)
    Resume
  step14:
    %s14 = Apply @field(14)
    Invoke @check(14, %bad) normal step15 unwind exit14
  exit14:
    Return -15
  step15:
    %s15 = Apply @field(15)
    Invoke @check(15, %bad) normal step16 unwind exit15
  exit15:
    Apply @print(15)
    Resume
  step16:
    %s16 = Apply @field(16)
    Invoke @check(16, %bad) normal step17 unwind exit16
  exit16:
    Return -17
  step17:
    %s17 = Apply @field(17)
    Invoke @check(17, %bad) normal step18 unwind exit17
  exit17:
    Apply @print(17)
    Resume
  step18:
    %s18 = Apply @field(18)
    Invoke @check(18, %bad) normal step19 unwind exit18
  exit18:
    Return -19
  step19:
    %s19 = Apply @field(19)
    Invoke @check(19, %bad) normal step20 unwind exit19
  exit19:
    Apply @print(19)
    Resume
  step20:
    %all = Construct List(%s0, %s1, %s2, %s3, %s4, %s5, %s6, %s7, %s8, %s9, %s10, %s11, %s12, %s13, %s14, %s15, %s16, %s17, %s18, %s19)
    %line = Apply @join(%all, "")
    %length = Apply @len(%line)
    Return %length

fn @main(%args: [str]) -> ()
  start:
    %zero = Apply @len(%args)
    %bad0 = %zero + 14
    %result0 = Apply @read(%bad0)
    Apply @print(%result0)
    %bad1 = %zero + 99
    %result1 = Apply @read(%bad1)
    Apply @print(%result1)
    %bad2 = %zero + 15
    %result2 = Apply @read(%bad2)
    Apply @print(%result2)
    Return ()
