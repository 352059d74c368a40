// A callee stores its argument in what it returns, and the caller returns that.
// flags: --disable inline
// figure: sites_heap >= 2
// explain: @wrap hands it back in %wrapped[^]*it is returned
// out: 4
// out: 9
type Cell = boxed struct { n: int }

fn @wrap(%cell: Cell) -> [Cell]
  start:
    %xs = Construct List(%cell)
    Return %xs

fn @make(%n: int) -> [Cell]
  start:
    %cell = Construct Struct(Cell)(%n)
    %wrapped = Apply @wrap(%cell)
    Return %wrapped

fn @show(%xs: [Cell]) -> ()
  start:
    %cell = Apply @__index(%xs, 0)
    %n = Project %cell.n
    Apply @print(%n)
    Return ()

fn @main() -> ()
  start:
    %a = Apply @make(4)
    %b = Apply @make(9)
    Apply @show(%a)
    Apply @show(%b)
    Return ()
