// A #managed tail call takes no stack when it gives away an argument that its #managed callee only borrows.
// out: 1
// heavy: yes

fn @a(%s: str [own], %n: int) -> int
  #managed
  s:
    %m = %n - 1
    %r = Apply @b(%s [own], %m)
    Return %r

fn @b(%s: str [borrow], %n: int) -> int
  #managed
  s:
    %d = %n == 0
    Branch %d ? z : g
  z:
    %l = Apply @len(%s)
    Return %l
  g:
    %t = Apply @str(%n)
    %r = Apply @a(%t [own], %n)
    Return %r

fn @main() -> ()
  s:
    %r = Apply @a("x", 3000000)
    Apply @print(%r)
    Return ()
