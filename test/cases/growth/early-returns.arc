// Early returns share a chain of releases. Each with its own, there would be over 200.
// figure: rc_ops_after <= 100
// out: -4
// out: -16
// out: 150
fn @field(%i: int) -> str
  start:
    %digits = Apply @str(%i)
    %text = "field " + %digits
    Return %text

fn @read(%bad: int) -> int
  step0:
    %s0 = Apply @field(0)
    %stop0 = %bad == 0
    Branch %stop0 ? exit0 : step1
  exit0:
    Return -1
  step1:
    %s1 = Apply @field(1)
    %stop1 = %bad == 1
    Branch %stop1 ? exit1 : step2
  exit1:
    Return -2
  step2:
    %s2 = Apply @field(2)
    %stop2 = %bad == 2
    Branch %stop2 ? exit2 : step3
  exit2:
    Return -3
  step3:
    %s3 = Apply @field(3)
    %stop3 = %bad == 3
    Branch %stop3 ? exit3 : step4
  exit3:
    Return -4
  step4:
    %s4 = Apply @field(4)
    %stop4 = %bad == 4
    Branch %stop4 ? exit4 : step5
  exit4:
    Return -5
  step5:
    %s5 = Apply @field(5)
    %stop5 = %bad == 5
    Branch %stop5 ? exit5 : step6
  exit5:
    Return -6
  step6:
    %s6 = Apply @field(6)
    %stop6 = %bad == 6
    Branch %stop6 ? exit6 : step7
  exit6:
    Return -7
  step7:
    %s7 = Apply @field(7)
    %stop7 = %bad == 7
    Branch %stop7 ? exit7 : step8
  exit7:
    Return -8
  step8:
    %s8 = Apply @field(8)
    %stop8 = %bad == 8
    Branch %stop8 ? exit8 : step9
  exit8:
    Return -9
  step9:
    %s9 = Apply @field(9)
    %stop9 = %bad == 9
    Branch %stop9 ? exit9 : step10
  exit9:
    Return -10
  step10:
    %s10 = Apply @field(10)
    %stop10 = %bad == 10
    Branch %stop10 ? exit10 : step11
  exit10:
    Return -11
  step11:
    %s11 = Apply @field(11)
    %stop11 = %bad == 11
    Branch %stop11 ? exit11 : step12
  exit11:
    Return -12
  step12:
    %s12 = Apply @field(12)
    %stop12 = %bad == 12
    Branch %stop12 ? exit12 : step13
  exit12:
    Return -13
  step13:
    %s13 = Apply @field(13)
    %stop13 = %bad == 13
    Branch %stop13 ? exit13 : step14
  exit13:
    Return -14
  step14:
    %s14 = Apply @field(14)
    %stop14 = %bad == 14
    Branch %stop14 ? exit14 : step15
  exit14:
    Return -15
  step15:
    %s15 = Apply @field(15)
    %stop15 = %bad == 15
    Branch %stop15 ? exit15 : step16
  exit15:
    Return -16
  step16:
    %s16 = Apply @field(16)
    %stop16 = %bad == 16
    Branch %stop16 ? exit16 : step17
  exit16:
    Return -17
  step17:
    %s17 = Apply @field(17)
    %stop17 = %bad == 17
    Branch %stop17 ? exit17 : step18
  exit17:
    Return -18
  step18:
    %s18 = Apply @field(18)
    %stop18 = %bad == 18
    Branch %stop18 ? exit18 : step19
  exit18:
    Return -19
  step19:
    %s19 = Apply @field(19)
    %stop19 = %bad == 19
    Branch %stop19 ? exit19 : step20
  exit19:
    Return -20
  step20:
    %all = Construct List(%s0, %s1, %s2, %s3, %s4, %s5, %s6, %s7, %s8, %s9, %s10, %s11, %s12, %s13, %s14, %s15, %s16, %s17, %s18, %s19)
    %line = Apply @join(%all, "")
    %length = Apply @len(%line)
    Return %length

fn @main(%args: [str]) -> ()
  start:
    %zero = Apply @len(%args)
    %bad0 = %zero + 3
    %result0 = Apply @read(%bad0)
    Apply @print(%result0)
    %bad1 = %zero + 15
    %result1 = Apply @read(%bad1)
    Apply @print(%result1)
    %bad2 = %zero + 99
    %result2 = Apply @read(%bad2)
    Apply @print(%result2)
    Return ()
