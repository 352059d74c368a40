// The increment for an argument moves to the one path of the callee that keeps it, and there becomes an unowned value.
// passes: borrow,insert,reuse,lateinline,knownsafe,verify
// figure: counted_calls_inlined == 1
// figure: knownsafe_pairs_eliminated == 2
// arc: add:\n.* = Apply @__lend\(%word
// out: 2
// out: 7

fn @add_if(%xs: [str], %s: str, %wanted: bool) -> [str]
  start:
    Branch %wanted ? add : skip
  add:
    %more = Apply @push(%xs, %s)
    Return %more
  skip:
    Return %xs

fn @main() -> ()
  start:
    %word = Apply @str(7)
    %none: [str] = Construct List()
    Jump loop(0, %none)
  loop: (%i: int, %xs: [str])
    %go = %i < 4
    Branch %go ? turn : done
  turn:
    %wanted = %i > 1
    %ys = Apply @add_if(%xs, %word, %wanted)
    %next = %i + 1
    Jump loop(%next, %ys)
  done:
    %n = Apply @len(%xs)
    Apply @print(%n)
    Apply @print(%word)
    Return ()
