// Tail calls through a closure that returns never take no stack.
// exit: 1
// err: ori panic: done
// heavy: yes

fn @a(%n: int) -> never
  s:
    %d = %n == 0
    Branch %d ? z : g
  z:
    %p: never = Apply @panic("done")
    Return %p
  g:
    %m = %n - 1
    %e = %n % 3
    Switch %e [0 => x, default => y]
  x:
    %r = Apply @b(%m)
    Return %r
  y:
    %k = PartialApply @b(%m)
    %q = Apply @c(%k, %m)
    Return %q

fn @b(%n: int) -> never
  s:
    %e = %n % 2
    Switch %e [0 => x, default => y]
  x:
    %r = Apply @a(%n)
    Return %r
  y:
    %k = PartialApply @a(%n)
    %q = Apply @c(%k, %n)
    Return %q

fn @c(%k: () -> never, %n: int) -> never
  s:
    %r = ApplyIndirect %k()
    Return %r

fn @main() -> ()
  s:
    Apply @a(5000000)
    Return ()
