// A region for each of 2,000 live frames would take 8 MB.
// stat: peak_bytes <= 200000
// out: 4000
fn @depth(%n: int) -> int
  start:
    Switch %n [0 => done, default => step]
  done:
    Return 0
  step:
    %xs = Apply @filled(2, %n)
    %m = %n - 1
    %below = Apply @depth(%m)
    %size = Apply @len(%xs)
    %sum = %below + %size
    Return %sum

fn @main() -> ()
  start:
    %n = Apply @depth(2000)
    Apply @print(%n)
    Return ()
