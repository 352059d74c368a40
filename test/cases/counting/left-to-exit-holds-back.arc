// A release runs if memory is needed after it, if an update could see its count, or if its function has another caller.
// out: 2
// out: 2
// out: 3
// out: 1
// out: 4
// flags: --disable inline
// ll-not: ori_frees_at_exit
fn @count(%n: int) -> ()
  start:
    %word = Apply @str(%n)
    %words = Apply @filled(%n, %word)
    %length = Apply @len(%words)
    Apply @print(%length)
    Return ()

fn @main() -> ()
  start:
    Apply @count(2)
    Apply @count(2)
    %row = Apply @filled(4, 0)
    %rows = Apply @filled(3, %row)
    %height = Apply @len(%rows)
    Apply @print(%height)
    %changed = Apply @set(%row, 0, 1)
    %first = Apply @__index(%changed, 0)
    Apply @print(%first)
    %width = Apply @len(%changed)
    Apply @print(%width)
    Return ()
