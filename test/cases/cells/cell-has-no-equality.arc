// error: 5 it is a cell
fn @main() -> ()
  start:
    %c = Apply @cell(1)
    %equal = %c == %c
    Return ()
