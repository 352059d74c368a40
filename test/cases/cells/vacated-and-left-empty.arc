// error: 6 a cell is left empty
export fn @empty(%c: cell<str> [borrow]) -> ()
  #managed
  start:
    Apply @__vacate(%c, false)
    Return ()
