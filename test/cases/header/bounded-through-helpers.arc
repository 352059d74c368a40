// A helper makes the cell and another shares it, once each turn. The string is shared by every turn.
// flags: --disable inline
// ll: @ori_rc_inc_nonatomic_i8\(
// ll: @ori_rc_inc_nonatomic\(
// explain: in a loop
// out: 300
type Cell = boxed struct { n: int, name: str }

fn @make(%n: int, %name: str) -> Cell
  start:
    %cell = Construct Struct(Cell)(%n, %name)
    Return %cell

fn @twice(%cell: Cell) -> (Cell, Cell)
  start:
    %pair = Construct Tuple(%cell, %cell)
    Return %pair

fn @name(%n: int) -> str
  start:
    %text = Apply @repeat("n", %n)
    Return %text

fn @main() -> ()
  start:
    %name = Apply @name(3)
    %none: [(Cell, Cell)] = Construct List()
    Jump loop(0, %none)
  loop: (%i: int, %pairs: [(Cell, Cell)])
    %more = %i < 300
    Branch %more ? body : done
  body:
    %cell = Apply @make(%i, %name)
    %pair = Apply @twice(%cell)
    %longer = Apply @push(%pairs, %pair)
    %next = %i + 1
    Jump loop(%next, %longer)
  done:
    %n = Apply @len(%pairs)
    Apply @print(%n)
    Return ()
