// An exit that ends in a tail call releases before it, and takes no stack.
// heavy: yes
// out: 0
fn @field(%i: int) -> str
  start:
    %digits = Apply @str(%i)
    %text = "field " + %digits
    Return %text

fn @again(%turns: int) -> int
  start:
    %done = %turns == 0
    Branch %done ? stop : onward
  stop:
    Return 0
  onward:
    %less = %turns - 1
    %result = Apply @read(%less)
    Return %result

fn @read(%turns: int) -> int
  start:
    %bad = %turns % 20
    Jump step0
  step0:
    %s0 = Apply @field(0)
    %stop0 = %bad == 0
    Branch %stop0 ? exit0 : step1
  exit0:
    %result0 = Apply @again(%turns)
    Return %result0
  step1:
    %s1 = Apply @field(1)
    %stop1 = %bad == 1
    Branch %stop1 ? exit1 : step2
  exit1:
    %result1 = Apply @again(%turns)
    Return %result1
  step2:
    %s2 = Apply @field(2)
    %stop2 = %bad == 2
    Branch %stop2 ? exit2 : step3
  exit2:
    %result2 = Apply @again(%turns)
    Return %result2
  step3:
    %s3 = Apply @field(3)
    %stop3 = %bad == 3
    Branch %stop3 ? exit3 : step4
  exit3:
    %result3 = Apply @again(%turns)
    Return %result3
  step4:
    %s4 = Apply @field(4)
    %stop4 = %bad == 4
    Branch %stop4 ? exit4 : step5
  exit4:
    %result4 = Apply @again(%turns)
    Return %result4
  step5:
    %s5 = Apply @field(5)
    %stop5 = %bad == 5
    Branch %stop5 ? exit5 : step6
  exit5:
    %result5 = Apply @again(%turns)
    Return %result5
  step6:
    %s6 = Apply @field(6)
    %stop6 = %bad == 6
    Branch %stop6 ? exit6 : step7
  exit6:
    %result6 = Apply @again(%turns)
    Return %result6
  step7:
    %s7 = Apply @field(7)
    %stop7 = %bad == 7
    Branch %stop7 ? exit7 : step8
  exit7:
    %result7 = Apply @again(%turns)
    Return %result7
  step8:
    %s8 = Apply @field(8)
    %stop8 = %bad == 8
    Branch %stop8 ? exit8 : step9
  exit8:
    %result8 = Apply @again(%turns)
    Return %result8
  step9:
    %s9 = Apply @field(9)
    %stop9 = %bad == 9
    Branch %stop9 ? exit9 : step10
  exit9:
    %result9 = Apply @again(%turns)
    Return %result9
  step10:
    %s10 = Apply @field(10)
    %stop10 = %bad == 10
    Branch %stop10 ? exit10 : step11
  exit10:
    %result10 = Apply @again(%turns)
    Return %result10
  step11:
    %s11 = Apply @field(11)
    %stop11 = %bad == 11
    Branch %stop11 ? exit11 : step12
  exit11:
    %result11 = Apply @again(%turns)
    Return %result11
  step12:
    %s12 = Apply @field(12)
    %stop12 = %bad == 12
    Branch %stop12 ? exit12 : step13
  exit12:
    %result12 = Apply @again(%turns)
    Return %result12
  step13:
    %s13 = Apply @field(13)
    %stop13 = %bad == 13
    Branch %stop13 ? exit13 : step14
  exit13:
    %result13 = Apply @again(%turns)
    Return %result13
  step14:
    %s14 = Apply @field(14)
    %stop14 = %bad == 14
    Branch %stop14 ? exit14 : step15
  exit14:
    %result14 = Apply @again(%turns)
    Return %result14
  step15:
    %s15 = Apply @field(15)
    %stop15 = %bad == 15
    Branch %stop15 ? exit15 : step16
  exit15:
    %result15 = Apply @again(%turns)
    Return %result15
  step16:
    %s16 = Apply @field(16)
    %stop16 = %bad == 16
    Branch %stop16 ? exit16 : step17
  exit16:
    %result16 = Apply @again(%turns)
    Return %result16
  step17:
    %s17 = Apply @field(17)
    %stop17 = %bad == 17
    Branch %stop17 ? exit17 : step18
  exit17:
    %result17 = Apply @again(%turns)
    Return %result17
  step18:
    %s18 = Apply @field(18)
    %stop18 = %bad == 18
    Branch %stop18 ? exit18 : step19
  exit18:
    %result18 = Apply @again(%turns)
    Return %result18
  step19:
    %s19 = Apply @field(19)
    %stop19 = %bad == 19
    Branch %stop19 ? exit19 : step20
  exit19:
    %result19 = Apply @again(%turns)
    Return %result19
  step20:
    %all = Construct List(%s0, %s1, %s2, %s3, %s4, %s5, %s6, %s7, %s8, %s9, %s10, %s11, %s12, %s13, %s14, %s15, %s16, %s17, %s18, %s19)
    %line = Apply @join(%all, "")
    %length = Apply @len(%line)
    Return %length

fn @main(%args: [str]) -> ()
  start:
    %zero = Apply @len(%args)
    %bad0 = %zero + 200000
    %result0 = Apply @read(%bad0)
    Apply @print(%result0)
    Return ()
