// A tail call from an ordinary function uses no stack, even if it gives a new value to a #managed one that borrows it.
// out: 1
// out: 2
type Cell = boxed struct { n: int }

fn @ordinary(%n: int, %cell: Cell) -> int
  start:
    %less = %n - 1
    %text = Apply @str(%n)
    %result = Apply @counted(%less, %text, %cell)
    Return %result

fn @counted(%n: int, %text: str [borrow], %cell: Cell [own]) -> int
  #managed
  start:
    %size = Apply @len(%text)
    %token = Reset %cell
    Switch %n [0 => done, default => more]
  more:
    %new = Reuse %token Struct(Cell)(%size)
    %result = Apply @ordinary(%n, %new)
    Return %result
  done:
    RcDec %token
    Return %size

fn @main() -> ()
  start:
    %cell = Construct Struct(Cell)(0)
    %deep = Apply @ordinary(600000, %cell)
    Apply @print(%deep)
    %shallow = Apply @counted(0, "ab", %cell)
    Apply @print(%shallow)
    Return ()
