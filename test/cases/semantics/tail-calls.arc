// Tail calls take no stack: through aliases, jumps and an Invoke, between functions of different shapes.
// out: 7
fn @main() -> ()
  start:
    %text = Apply @str(7)
    %r1 = Apply @by_alias(600000, %text)
    Apply @print(%r1)
    Return ()

fn @by_alias(%n: int, %text: str) -> str
  start:
    Switch %n [0 => done, default => more]
  more:
    %result = Apply @by_jump(%text, %n, 1.5, %n, %n, %n, %n, %n, %n)
    %same = %result
    Return %same
  done:
    Return %text

fn @by_jump(%text: str, %n: int, %x: float, %a: int, %b: int, %c: int, %d: int, %e: int, %f: int) -> str
  start:
    %result = Apply @by_invoke(%f, %text)
    Jump swap(%text, %result)
  swap: (%unused: str, %passed: str)
    Jump done(%passed)
  done: (%returned: str)
    Return %returned

fn @by_invoke(%n: int, %text: str) -> str
  start:
    %less = %n - 1
    %result = Invoke @by_alias(%less, %text) normal done unwind pass_on
  done:
    Return %result
  pass_on:
    Resume
