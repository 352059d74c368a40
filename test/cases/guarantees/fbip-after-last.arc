// #fbip accepts an update of a row after `last` has looked at one and let it go.
// library: yes
fn @e(%xs: [[int]]) -> [[int]]
  #fbip
  s:
    %o = Apply @last(%xs)
    %l = Project %o.Some.1
    %n = Apply @len(%l)
    %x = Apply @__index(%xs, 0)
    %y = Apply @set(%x, 1, %n)
    %a = Apply @set(%xs, 0, %y)
    Return %a

