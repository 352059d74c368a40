// `Set` changes a value under its own name only: another holder keeps the old one, however the program is run.
// out: 2
// out: 1
type Cell = boxed struct { value: int }

fn @changed(%cell: Cell [own]) -> Cell
  #managed
  start:
    Set %cell.0 = 2
    Return %cell

fn @main() -> ()
  start:
    %old = Construct Struct(Cell)(1)
    %new = Apply @changed(%old)
    %after = Project %new.0
    Apply @print(%after)
    %before = Project %old.0
    Apply @print(%before)
    Return ()
