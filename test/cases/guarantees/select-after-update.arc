// A Select cannot share the branch of an earlier one that comes before its operand.
// out: 3
// out: 1
fn @main(%args: [str]) -> ()
  start:
    %n = Apply @len(%args)
    %m = %n + 1
    %c = %n == 0
    %a = Apply @filled(%m, 3)
    %b = Apply @filled(%m, 4)
    %x = Select %c ? %a : %b
    %changed = Apply @set(%x, 0, 1)
    %y = Select %c ? %changed : %x
    %old = Apply @__index(%x, 0)
    %new = Apply @__index(%y, 0)
    Apply @print(%old)
    Apply @print(%new)
    Return ()
