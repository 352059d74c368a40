// Set releases the old field, keeps the others readable, and carries the new value over joins and loops.
// arc-not: ^ *Set
// out: 1
// out: 2
// out: 3
// out: 2
// out: 13
// out: 13

type Cell = boxed struct { name: str, note: str, hits: int }

fn @rename(%cell: Cell [own], %really: bool) -> Cell
  #managed
  start:
    %note = Project %cell.1
    Branch %really ? change : merge
  change:
    %new = Apply @str(3)
    Set %cell.0 = %new
    Jump merge
  merge:
    %name = Project %cell.0
    Apply @print(%name)
    Apply @print(%note)
    Return %cell

fn @bump(%cell: Cell [own]) -> ()
  #managed
  start:
    RcInc %cell
    Jump loop
  loop:
    %hits = Project %cell.2
    %next = %hits + 1
    Set %cell.2 = %next
    %more = %next < 13
    Branch %more ? loop : done
  done:
    %last = Project %cell.2
    Apply @print(%last)
    RcDec %cell
    RcDec %cell
    Return ()

fn @plain(%c: bool) -> ()
  #managed
  start:
    %pair = Construct Tuple(1, 2)
    Branch %c ? change : merge
  change:
    Set %pair.1 = 13
    Jump merge
  merge:
    %second = Project %pair.1
    Apply @print(%second)
    Return ()

fn @main() -> ()
  start:
    %one = Apply @str(1)
    %two = Apply @str(2)
    %a = Construct Struct(Cell)(%one, %two, 10)
    %b = Apply @rename(%a, false)
    %c = Apply @rename(%b, true)
    Apply @bump(%c)
    Apply @plain(true)
    Return ()
