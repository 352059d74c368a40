// A concat must not take over its second list while a temporary that was kept still borrows it.
// out: 41
// out: 40

fn @keep(%xs: [[int]] [borrow]) -> [[int]]
  #managed
  s:
    RcInc %xs
    Return %xs

fn @main(%args: [str] [borrow]) -> ()
  #managed
  s:
    %n = Apply @len(%args)
    %c = %n + 40
    %ys = Apply @filled(%c, 7)
    %lent = Apply @__lend(%ys)
    %rows = Construct List(%lent)
    %kept = Apply @keep(%rows [borrow])
    %one = Construct List(%n)
    %all = Apply @concat(%one [own], %ys [borrow])
    RcDec %rows
    RcDec %ys
    %l = Apply @len(%all)
    Apply @print(%l)
    RcDec %all
    %y = Apply @__index(%kept, 0)
    %m = Apply @len(%y)
    Apply @print(%m)
    RcDec %y
    RcDec %kept
    Return ()
