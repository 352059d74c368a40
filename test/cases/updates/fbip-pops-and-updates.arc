// #fbip accepts an update of an element that was removed from its list first.
// out: 2
// stat: copies == 0
fn @o(%xs: [[int]]) -> [[int]]
  #fbip
  s:
    %x = Apply @__index(%xs, 0)
    %r = Apply @remove(%xs, 0)
    %y = Apply @set(%x, 1, 2)
    %a = Apply @push(%r, %y)
    Return %a

fn @main(%args: [str]) -> ()
  s:
    %n = Apply @len(%args)
    %p = Construct List(%n, 1)
    %q = Construct List(%n, 3)
    %xs = Construct List(%p, %q)
    %r = Apply @o(%xs)
    %l = Apply @len(%r)
    Apply @print(%l)
    Return ()
