// A loop that goes through a list for the last time takes each element out to change it, whatever it makes of them.
// stat: copies <= 0
// out: 12
fn @new_row(%width: int) -> [int]
  start:
    %row = Apply @filled(%width, 0)
    Return %row

fn @add_longer(%sum: int, %row: [int]) -> int
  start:
    %longer = Apply @push(%row, 1)
    %size = Apply @len(%longer)
    %more = %sum + %size
    Return %more

fn @main() -> ()
  start:
    %widths = Apply @filled(3, 3)
    %make = PartialApply @new_row()
    %rows = Apply @map(%widths, %make)
    %add = PartialApply @add_longer()
    %sum = Apply @fold(%rows, 0, %add)
    Apply @print(%sum)
    Return ()
