// A continuation that is wrapped anew at each level would need clones without end.
// passes: specialize
// figure: calls_specialized == 0
// out: 55
fn @add_then(%n: int, %next: (int) -> int, %total: int) -> int
  start:
    %sum = %total + %n
    %r = ApplyIndirect %next(%sum)
    Return %r

fn @sum_to(%n: int, %next: (int) -> int) -> int
  start:
    %zero = %n == 0
    Branch %zero ? done : more
  done:
    %r = ApplyIndirect %next(0)
    Return %r
  more:
    %m = %n - 1
    %wrapped = PartialApply @add_then(%n, %next)
    %all = Apply @sum_to(%m, %wrapped)
    %checked = %all + 0
    Return %checked

fn @same(%x: int) -> int
  start:
    Return %x

fn @main() -> ()
  start:
    %same = PartialApply @same()
    %r = Apply @sum_to(10, %same)
    Apply @print(%r)
    Return ()
