// Two values that one condition swaps are moved, so neither is shared.
// out: 1
// stat: copies == 0
// arc-not: RcInc
fn @pick(%a: [int], %b: [int], %c: bool) -> ([int], [int])
  #fbip
  start:
    %x = Select %c ? %a : %b
    %y = Select %c ? %b : %a
    %x2 = Apply @set(%x, 0, 1)
    %r = Construct Tuple(%x2, %y)
    Return %r
fn @main(%args: [str]) -> ()
  start:
    %n = Apply @len(%args)
    %m = %n + 1
    %c = %n == 0
    %a = Apply @filled(%m, 3)
    %b = Apply @filled(%m, 4)
    %r = Apply @pick(%a, %b, %c)
    %x = Project %r.0
    %v = Apply @__index(%x, 0)
    Apply @print(%v)
    Return ()
