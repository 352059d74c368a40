// Resume keeps its message and place when the handler has caught another panic.
// exit: 1
// err: ori panic: first
// err: at m.ml:1

fn @boom(%s: str) -> ()
  s:
    Apply @panic(%s) at "m.ml":1
    Return ()

fn @div(%n: int) -> int
  s:
    %r = 1 / %n at "m.ml":2
    Return %r

fn @cleanup(%n: int) -> ()
  s:
    %r = Invoke @div(%n) normal a unwind b
  a:
    Return ()
  b:
    Return ()

fn @main(%a: [str]) -> ()
  s:
    %n = Apply @len(%a)
    Invoke @boom("first") normal a unwind b
  a:
    Return ()
  b:
    Apply @cleanup(%n)
    Resume
