// Exits do not put off the release of a list that holds the one which they update.
// stat: copies == 0
// out: 19
fn @read(%bad: int) -> int
  start:
    %row = Apply @filled(%bad, 0)
    Jump step0
  step0:
    %s0 = Construct List(%row)
    %stop0 = %bad == 0
    Branch %stop0 ? exit0 : step1
  exit0:
    %changed0 = Apply @push(%row, 0)
    %size0 = Apply @len(%changed0)
    Return %size0
  step1:
    %s1 = Construct List(%row)
    %stop1 = %bad == 1
    Branch %stop1 ? exit1 : step2
  exit1:
    %changed1 = Apply @push(%row, 1)
    %size1 = Apply @len(%changed1)
    Return %size1
  step2:
    %s2 = Construct List(%row)
    %stop2 = %bad == 2
    Branch %stop2 ? exit2 : step3
  exit2:
    %changed2 = Apply @push(%row, 2)
    %size2 = Apply @len(%changed2)
    Return %size2
  step3:
    %s3 = Construct List(%row)
    %stop3 = %bad == 3
    Branch %stop3 ? exit3 : step4
  exit3:
    %changed3 = Apply @push(%row, 3)
    %size3 = Apply @len(%changed3)
    Return %size3
  step4:
    %s4 = Construct List(%row)
    %stop4 = %bad == 4
    Branch %stop4 ? exit4 : step5
  exit4:
    %changed4 = Apply @push(%row, 4)
    %size4 = Apply @len(%changed4)
    Return %size4
  step5:
    %s5 = Construct List(%row)
    %stop5 = %bad == 5
    Branch %stop5 ? exit5 : step6
  exit5:
    %changed5 = Apply @push(%row, 5)
    %size5 = Apply @len(%changed5)
    Return %size5
  step6:
    %s6 = Construct List(%row)
    %stop6 = %bad == 6
    Branch %stop6 ? exit6 : step7
  exit6:
    %changed6 = Apply @push(%row, 6)
    %size6 = Apply @len(%changed6)
    Return %size6
  step7:
    %s7 = Construct List(%row)
    %stop7 = %bad == 7
    Branch %stop7 ? exit7 : step8
  exit7:
    %changed7 = Apply @push(%row, 7)
    %size7 = Apply @len(%changed7)
    Return %size7
  step8:
    %s8 = Construct List(%row)
    %stop8 = %bad == 8
    Branch %stop8 ? exit8 : step9
  exit8:
    %changed8 = Apply @push(%row, 8)
    %size8 = Apply @len(%changed8)
    Return %size8
  step9:
    %s9 = Construct List(%row)
    %stop9 = %bad == 9
    Branch %stop9 ? exit9 : step10
  exit9:
    %changed9 = Apply @push(%row, 9)
    %size9 = Apply @len(%changed9)
    Return %size9
  step10:
    %s10 = Construct List(%row)
    %stop10 = %bad == 10
    Branch %stop10 ? exit10 : step11
  exit10:
    %changed10 = Apply @push(%row, 10)
    %size10 = Apply @len(%changed10)
    Return %size10
  step11:
    %s11 = Construct List(%row)
    %stop11 = %bad == 11
    Branch %stop11 ? exit11 : step12
  exit11:
    %changed11 = Apply @push(%row, 11)
    %size11 = Apply @len(%changed11)
    Return %size11
  step12:
    %s12 = Construct List(%row)
    %stop12 = %bad == 12
    Branch %stop12 ? exit12 : step13
  exit12:
    %changed12 = Apply @push(%row, 12)
    %size12 = Apply @len(%changed12)
    Return %size12
  step13:
    %s13 = Construct List(%row)
    %stop13 = %bad == 13
    Branch %stop13 ? exit13 : step14
  exit13:
    %changed13 = Apply @push(%row, 13)
    %size13 = Apply @len(%changed13)
    Return %size13
  step14:
    %s14 = Construct List(%row)
    %stop14 = %bad == 14
    Branch %stop14 ? exit14 : step15
  exit14:
    %changed14 = Apply @push(%row, 14)
    %size14 = Apply @len(%changed14)
    Return %size14
  step15:
    %s15 = Construct List(%row)
    %stop15 = %bad == 15
    Branch %stop15 ? exit15 : step16
  exit15:
    %changed15 = Apply @push(%row, 15)
    %size15 = Apply @len(%changed15)
    Return %size15
  step16:
    %s16 = Construct List(%row)
    %stop16 = %bad == 16
    Branch %stop16 ? exit16 : step17
  exit16:
    %changed16 = Apply @push(%row, 16)
    %size16 = Apply @len(%changed16)
    Return %size16
  step17:
    %s17 = Construct List(%row)
    %stop17 = %bad == 17
    Branch %stop17 ? exit17 : step18
  exit17:
    %changed17 = Apply @push(%row, 17)
    %size17 = Apply @len(%changed17)
    Return %size17
  step18:
    %s18 = Construct List(%row)
    %stop18 = %bad == 18
    Branch %stop18 ? exit18 : step19
  exit18:
    %changed18 = Apply @push(%row, 18)
    %size18 = Apply @len(%changed18)
    Return %size18
  step19:
    %s19 = Construct List(%row)
    %stop19 = %bad == 19
    Branch %stop19 ? exit19 : step20
  exit19:
    %changed19 = Apply @push(%row, 19)
    %size19 = Apply @len(%changed19)
    Return %size19
  step20:
    %all = Construct List(%s0, %s1, %s2, %s3, %s4, %s5, %s6, %s7, %s8, %s9, %s10, %s11, %s12, %s13, %s14, %s15, %s16, %s17, %s18, %s19)
    %chosen = Apply @__index(%all, %bad)
    %length = Apply @len(%chosen)
    Return %length

fn @main(%args: [str]) -> ()
  start:
    %zero = Apply @len(%args)
    %bad0 = %zero + 18
    %result0 = Apply @read(%bad0)
    Apply @print(%result0)
    Return ()
