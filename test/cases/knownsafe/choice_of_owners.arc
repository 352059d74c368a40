// The longer of two lists is read without a count while both live, but not once one of them is updated.
// passes: borrow,insert,reuse,lateinline,knownsafe,verify
// figure: knownsafe_pairs_eliminated == 1
// arc: %longer: \[int\] = Select
// arc-not: RcInc %longer
// arc: RcInc %kept
// out: 3
// out: 5
// out: 3
// out: 3

fn @read(%n: int) -> ()
  start:
    %a = Apply @filled(%n, 0)
    %b = Apply @filled(3, 0)
    %first = %n > 3
    %longer = Select %first ? %a : %b
    %size = Apply @len(%longer)
    Apply @print(%size)
    %both = %a + %b
    %all = Apply @len(%both)
    Apply @print(%all)
    Return ()

fn @change(%n: int) -> ()
  start:
    %a = Apply @filled(%n, 0)
    %b = Apply @filled(3, 0)
    %first = %n > 3
    %kept = Select %first ? %a : %b
    %c = Apply @push(%b, 1)
    %d = Apply @push(%a, 1)
    %size = Apply @len(%kept)
    Apply @print(%size)
    %other = Apply @len(%d)
    Apply @print(%other)
    Return ()

fn @main() -> ()
  start:
    Apply @read(2)
    Apply @change(2)
    Return ()
