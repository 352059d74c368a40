// The cell is on the stack and its string is not; a panic must still release the string.
// flags: --disable inline
// ll: llvm.lifetime.start
// figure: sites_stack >= 1
// stat: allocs <= 2
// out: 33
// out: division by zero
type Cell = boxed struct { text: str, n: int }

fn @make(%n: int) -> str
  start:
    %text = Apply @repeat("x", %n)
    Return %text

fn @ratio(%cell: Cell) -> int
  start:
    %text = Project %cell.text
    %n = Project %cell.n
    %size = Apply @len(%text)
    %q = %size / %n
    Return %q

fn @attempt(%n: int) -> int
  start:
    %text = Apply @make(99)
    %cell = Construct Struct(Cell)(%text, %n)
    %q = Apply @ratio(%cell)
    Return %q

fn @main() -> ()
  start:
    %a = Apply @attempt(3)
    Apply @print(%a)
    %b = Invoke @attempt(0) normal fine unwind caught
  fine:
    Return ()
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
