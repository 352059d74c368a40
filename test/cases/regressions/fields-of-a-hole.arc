// A block parameter is split into its fields even where a jump passes a hole, whose fields are then holes.
// out: 2
fn @main() -> ()
  #managed
  start:
    %unset = Project (#hole: (int, int)).0
    Jump done(%unset, 2)
  done: (%unread: int, %n: int)
    Apply @print(%n)
    Return ()
