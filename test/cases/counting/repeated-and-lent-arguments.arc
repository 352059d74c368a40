// One value given twice takes one increment; one both lent and given must outlive the call.
// flags: --disable inline
// arc: RcInc %text
// out: 60
// out: 6
fn @pair(%a: str, %b: str) -> [str]
  start:
    %both = Construct List(%a, %b)
    Return %both

fn @grow(%xs: [int], %same: [int]) -> int
  start:
    %ys = Apply @push(%xs, 1)
    %zs = Apply @push(%ys, 2)
    %a = Apply @len(%zs)
    %b = Apply @len(%same)
    %n = %a + %b
    Return %n

fn @main() -> ()
  start:
    %text = Apply @repeat("x", 30)
    %both = Apply @pair(%text, %text)
    %joined = Apply @join(%both, "")
    %n = Apply @len(%joined)
    Apply @print(%n)
    %xs = Apply @filled(2, 0)
    %m = Apply @grow(%xs, %xs)
    Apply @print(%m)
    Return ()
