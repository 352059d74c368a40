// A value that nested loops only pass round is no parameter of theirs. One that the inner loop changes stays.
// passes: fold
// arc: outer: \(%i: int, %sum: int\)
// arc: inner: \(%j: int, %partial: int\)
// out: 12
fn @main() -> ()
  start:
    %word = Apply @str(123)
    Jump outer(0, 0, %word)
  outer: (%i: int, %sum: int, %same: str)
    %rows = %i < 2
    Branch %rows ? row : done
  row:
    Jump inner(0, %sum, %same)
  inner: (%j: int, %partial: int, %still: str)
    %columns = %j < 2
    Branch %columns ? cell : next_row
  cell:
    %size = Apply @len(%still)
    %more = %partial + %size
    %next_j = %j + 1
    Jump inner(%next_j, %more, %still)
  next_row:
    %next_i = %i + 1
    Jump outer(%next_i, %partial, %still)
  done:
    Apply @print(%sum)
    Return ()
