// A handler may catch another panic before it resumes: the first one still names its own place.
// exit: 1
// err: ori panic: division by zero
// err:   at app.ml:3
fn @divide(%a: int, %b: int) -> int
  start:
    %q = %a / %b at "app.ml":3
    Return %q

fn @fail(%text: str) -> ()
  start:
    Apply @panic(%text) at "app.ml":7:2
    Return ()

fn @tidy() -> ()
  start:
    Invoke @fail("second") normal done unwind done
  done:
    Return ()

fn @main(%args: [str]) -> int
  start:
    %zero = Apply @len(%args)
    %q = Invoke @divide(1, %zero) normal fine unwind failed at "app.ml":12
  fine:
    Return %q
  failed:
    Apply @tidy()
    Resume at "app.ml":14
