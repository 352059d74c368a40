// The class is shared, yet a list that was just updated is not, until a callee has been able to keep it.
// flags: --disable inline
// explain: in place: %first is never shared here
// explain: tested at run time: %second
// stat: copies == 1
// out: 2
// out: 3
fn @boxed(%xs: [int]) -> [[int]]
  start:
    %rows = Apply @filled(1, %xs)
    Return %rows

fn @main() -> ()
  start:
    %zeros = Apply @filled(4, 0)
    %first = Apply @set(%zeros, 0, 1)
    %second = Apply @set(%first, 0, 2)
    %kept = Apply @boxed(%second)
    %third = Apply @set(%second, 0, 3)
    %row = Apply @__index(%kept, 0)
    %old = Apply @__index(%row, 0)
    %new = Apply @__index(%third, 0)
    Apply @print(%old)
    Apply @print(%new)
    Return ()
