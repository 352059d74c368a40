// A callee that only puts its argument in a temporary is copied, to borrow it from a caller that keeps it.
// flags: --disable narrow
// arc: fn @widths\$shared\(%word: str \[borrow\]
// arc-not: RcInc
// stat: incs == 0
// out: 9
// out: 12

fn @widths(%word: str, %depth: int) -> int
  start:
    %done = %depth == 0
    Branch %done ? last : deeper
  last:
    %words = Construct List(%word, "and")
    %text = Apply @join(%words, " ")
    %width = Apply @len(%text)
    Return %width
  deeper:
    %less = %depth - 1
    %inner = Apply @widths(%word, %less)
    %sum = %inner + 1
    Return %sum

fn @main() -> ()
  start:
    %word = Apply @str(12)
    %total = Apply @widths(%word, 3)
    Apply @print(%total)
    Apply @print(%word)
    Return ()
