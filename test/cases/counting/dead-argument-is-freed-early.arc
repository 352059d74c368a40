// Borrowing %old would keep it alive while its replacement is made.
// flags: --disable inline
// arc: fn @replace\(%old: \[int\] \[own\]\)
// stat: peak_bytes <= 120000
// out: 10000
fn @make(%n: int) -> [int]
  start:
    %xs = Apply @filled(%n, 1)
    Return %xs

fn @replace(%old: [int]) -> [int]
  start:
    %n = Apply @len(%old)
    %new = Apply @filled(%n, 2)
    Return %new

fn @main() -> ()
  start:
    %old = Apply @make(10000)
    %new = Apply @replace(%old)
    %n = Apply @len(%new)
    Apply @print(%n)
    Return ()
