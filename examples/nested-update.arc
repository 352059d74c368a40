// Changing a row of a grid in a record is written as rebuilding all three, and copies none of them.
// out: X..
// out: .X.
// out: ..X
// out: 3
type Board = struct { rows: [[str]], moves: int }

fn @mark(%board: Board, %y: int, %x: int) -> Board
  start:
    %rows = Project %board.rows
    %moves = Project %board.moves
    %row = Apply @__index(%rows, %y)
    %new_row = Apply @set(%row, %x, "X")
    %new_rows = Apply @set(%rows, %y, %new_row)
    %new_moves = %moves + 1
    %new_board = Construct Struct(Board)(%new_rows, %new_moves)
    Return %new_board

fn @row_text(%row: [str]) -> str
  start:
    %text = Apply @join(%row, "")
    Return %text

fn @blank_row(%width: int) -> [str]
  start:
    %row = Apply @filled(%width, ".")
    Return %row

fn @main() -> ()
  start:
    %widths = Apply @filled(3, 3)
    %maker = PartialApply @blank_row()
    %blank = Apply @map(%widths, %maker)
    %fresh = Construct Struct(Board)(%blank, 0)
    Jump play(0, %fresh)
  play: (%i: int, %board: Board)
    %more = %i < 3
    Branch %more ? move : show
  move:
    %marked = Apply @mark(%board, %i, %i)
    %next = %i + 1
    Jump play(%next, %marked)
  show:
    %rows = Project %board.rows
    %moves = Project %board.moves
    %writer = PartialApply @row_text()
    %lines = Apply @map(%rows, %writer)
    %picture = Apply @join(%lines, "\n")
    Apply @print(%picture)
    Apply @print(%moves)
    Return ()
