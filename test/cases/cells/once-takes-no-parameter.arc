// error: 2 cannot have parameters
fn @table(%size: int) -> int
  #once
  start:
    Return %size
