// Exits do not share the release of a handle, which would then come after their own code.
// with: ../c/handles.c
// out: drop 1
// out: drop 2
// out: drop 3
// out: drop 4
// out: drop 5
// out: drop 6
// out: drop 7
// out: drop 8
// out: drop 9
// out: drop 10
// out: drop 11
// out: drop 12
// out: drop 13
// out: drop 14
// out: drop 15
// out: drop 16
// out: drop 17
// out: drop 18
// out: stopped
// out: -18
extern type Thing drop @drop
type Receipt = struct { a: int, b: int, c: int, d: int }
extern fn @drop(Thing) -> Receipt as "thing_drop"
extern fn @new(int) -> Thing as "thing_new"

fn @read(%bad: int) -> int
  step0:
    %s0 = Apply @new(1)
    %stop0 = %bad == 0
    Branch %stop0 ? exit0 : step1
  exit0:
    Apply @print("stopped")
    Return -1
  step1:
    %s1 = Apply @new(2)
    %stop1 = %bad == 1
    Branch %stop1 ? exit1 : step2
  exit1:
    Apply @print("stopped")
    Return -2
  step2:
    %s2 = Apply @new(3)
    %stop2 = %bad == 2
    Branch %stop2 ? exit2 : step3
  exit2:
    Apply @print("stopped")
    Return -3
  step3:
    %s3 = Apply @new(4)
    %stop3 = %bad == 3
    Branch %stop3 ? exit3 : step4
  exit3:
    Apply @print("stopped")
    Return -4
  step4:
    %s4 = Apply @new(5)
    %stop4 = %bad == 4
    Branch %stop4 ? exit4 : step5
  exit4:
    Apply @print("stopped")
    Return -5
  step5:
    %s5 = Apply @new(6)
    %stop5 = %bad == 5
    Branch %stop5 ? exit5 : step6
  exit5:
    Apply @print("stopped")
    Return -6
  step6:
    %s6 = Apply @new(7)
    %stop6 = %bad == 6
    Branch %stop6 ? exit6 : step7
  exit6:
    Apply @print("stopped")
    Return -7
  step7:
    %s7 = Apply @new(8)
    %stop7 = %bad == 7
    Branch %stop7 ? exit7 : step8
  exit7:
    Apply @print("stopped")
    Return -8
  step8:
    %s8 = Apply @new(9)
    %stop8 = %bad == 8
    Branch %stop8 ? exit8 : step9
  exit8:
    Apply @print("stopped")
    Return -9
  step9:
    %s9 = Apply @new(10)
    %stop9 = %bad == 9
    Branch %stop9 ? exit9 : step10
  exit9:
    Apply @print("stopped")
    Return -10
  step10:
    %s10 = Apply @new(11)
    %stop10 = %bad == 10
    Branch %stop10 ? exit10 : step11
  exit10:
    Apply @print("stopped")
    Return -11
  step11:
    %s11 = Apply @new(12)
    %stop11 = %bad == 11
    Branch %stop11 ? exit11 : step12
  exit11:
    Apply @print("stopped")
    Return -12
  step12:
    %s12 = Apply @new(13)
    %stop12 = %bad == 12
    Branch %stop12 ? exit12 : step13
  exit12:
    Apply @print("stopped")
    Return -13
  step13:
    %s13 = Apply @new(14)
    %stop13 = %bad == 13
    Branch %stop13 ? exit13 : step14
  exit13:
    Apply @print("stopped")
    Return -14
  step14:
    %s14 = Apply @new(15)
    %stop14 = %bad == 14
    Branch %stop14 ? exit14 : step15
  exit14:
    Apply @print("stopped")
    Return -15
  step15:
    %s15 = Apply @new(16)
    %stop15 = %bad == 15
    Branch %stop15 ? exit15 : step16
  exit15:
    Apply @print("stopped")
    Return -16
  step16:
    %s16 = Apply @new(17)
    %stop16 = %bad == 16
    Branch %stop16 ? exit16 : step17
  exit16:
    Apply @print("stopped")
    Return -17
  step17:
    %s17 = Apply @new(18)
    %stop17 = %bad == 17
    Branch %stop17 ? exit17 : step18
  exit17:
    Apply @print("stopped")
    Return -18
  step18:
    %s18 = Apply @new(19)
    %stop18 = %bad == 18
    Branch %stop18 ? exit18 : step19
  exit18:
    Apply @print("stopped")
    Return -19
  step19:
    %s19 = Apply @new(20)
    %stop19 = %bad == 19
    Branch %stop19 ? exit19 : step20
  exit19:
    Apply @print("stopped")
    Return -20
  step20:
    %all = Construct List(%s0, %s1, %s2, %s3, %s4, %s5, %s6, %s7, %s8, %s9, %s10, %s11, %s12, %s13, %s14, %s15, %s16, %s17, %s18, %s19)
    %length = Apply @len(%all)
    Return %length

fn @main(%args: [str]) -> ()
  start:
    %zero = Apply @len(%args)
    %bad0 = %zero + 17
    %result0 = Apply @read(%bad0)
    Apply @print(%result0)
    Return ()
