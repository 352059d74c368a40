// Arguments on the stack and a result too large for registers do not stop a tail call.
// heavy: yes
// out: 3000000
// out: ab
fn @ping(%n: int, %a: int, %b: int, %c: int, %d: int, %e: int, %f: int, %g: int, %text: str) -> (int, int, int, int, str)
  start:
    Switch %n [0 => done, default => step]
  done:
    %all = Construct Tuple(%a, %b, %f, %g, %text)
    Return %all
  step:
    %m = %n - 1
    %r = Apply @pong(%m, %a, %text)
    Return %r

fn @pong(%n: int, %a: int, %text: str) -> (int, int, int, int, str)
  start:
    %b = %a + 1
    %r = Apply @ping(%n, %b, 1, 2, 3, 4, 5, 6, %text)
    Return %r

fn @main() -> ()
  start:
    %text = Apply @repeat("ab", 1)
    %r = Apply @pong(2999999, 0, %text)
    %count = Project %r.0
    Apply @print(%count)
    %same = Project %r.4
    Apply @print(%same)
    Return ()
