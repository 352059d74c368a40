// An owner outlives a short read of its part, but not an update of another part, nor heavy work.
// passes: borrow,insert,knownsafe,verify
// figure: knownsafe_pairs_eliminated == 4
// arc: RcInc %before_work
// stat: copies == 0
// out: 0
// out: 0
// out: 2
// out: 0
// out: 0

type Row = boxed struct { title: str, cells: [str] }

fn @row() -> Row
  start:
    %title = Apply @str(0)
    %cell = Apply @str(0)
    %cells = Construct List(%cell)
    %row = Construct Struct(Row)(%title, %cells)
    Return %row

fn @field() -> ()
  start:
    %row = Apply @row()
    %title = Project %row.title
    Apply @print(%title)
    Return ()

fn @element() -> ()
  start:
    %row = Apply @row()
    %cells = Project %row.cells
    %cell = Apply @__index(%cells, 0)
    Apply @print(%cell)
    Return ()

fn @update() -> ()
  start:
    %row = Apply @row()
    %title = Project %row.title
    %cells = Project %row.cells
    %more = Apply @push(%cells, "x")
    %n = Apply @len(%more)
    Apply @print(%n)
    Apply @print(%title)
    Return ()

fn @work() -> ()
  start:
    %row = Apply @row()
    %cells = Project %row.cells
    %before_work = Apply @__index(%cells, 0)
    %big = Apply @filled(1000, 0)
    Apply @print(%before_work)
    Return ()

fn @main() -> ()
  start:
    Apply @field()
    Apply @element()
    Apply @update()
    Apply @work()
    Return ()
