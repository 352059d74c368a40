// A release runs if an IsShared could see its count.
// heavy: yes
// out: 3
// out: false
fn @main(%args: [str] [borrow]) -> ()
  #managed
  start:
    %n = Apply @len(%args [borrow])
    %s = Apply @str(%n)
    %m = %n + 3
    %xs = Apply @filled(%m, %s [borrow])
    %l = Apply @len(%xs [borrow])
    Apply @print(%l)
    RcDec %xs
    %d = IsShared %s
    Apply @print(%d)
    RcDec %s
    Return ()
