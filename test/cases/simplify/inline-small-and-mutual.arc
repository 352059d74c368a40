// A helper disappears, and a pair of functions that call each other becomes one loop.
// passes: inline
// arc-not: fn @(square|odd|even)\(
// figure: calls_inlined >= 3
// args: a
// out: 5
// out: false
fn @square(%x: int) -> int
  start:
    %y = %x * %x
    Return %y

fn @even(%n: int) -> bool
  start:
    %zero = %n == 0
    Branch %zero ? yes : step
  yes:
    Return true
  step:
    %m = %n - 1
    %r = Apply @odd(%m)
    Return %r

fn @odd(%n: int) -> bool
  start:
    %zero = %n == 0
    Branch %zero ? no : step
  no:
    Return false
  step:
    %m = %n - 1
    %r = Apply @even(%m)
    Return %r

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @len(%args)
    %m = %n + 1
    %a = Apply @square(%n)
    %b = Apply @square(%m)
    %sum = %a + %b
    Apply @print(%sum)
    %even = Apply @even(%sum)
    Apply @print(%even)
    Return ()
