// A search that counts down to zero through a row. The original loop repeats the turn that finds it.
// flags: --disable inline
// figure: bounds_checks_hoisted == 2
// out: 2
// out: 0
fn @find(%rows: [[str]], %row: int, %wanted: str) -> int
  start:
    Jump loop(3)
  loop: (%left: int)
    Switch %left [0 => done, default => body]
  body:
    %at = %left - 1
    %words = Apply @__index(%rows, %row)
    %word = Apply @__index(%words, %at)
    %found = %word == %wanted
    Branch %found ? done : onward
  onward:
    Jump loop(%at)
  done:
    Return %left

fn @main() -> ()
  start:
    %words = Apply @split("a b c", " ")
    %rows = Apply @filled(2, %words)
    %present = Apply @find(%rows, 1, "b")
    %absent = Apply @find(%rows, 0, "z")
    Apply @print(%present)
    Apply @print(%absent)
    Return ()
