// The branch into the left side is folded away, yet the left side is still reached from the right.
// out: 7
fn @main() -> ()
  start:
    %never = 1 > 2
    Branch %never ? to_left : to_right
  to_left:
    Jump left(100)
  to_right:
    Jump right(0)
  left: (%a: int)
    %b = %a + 2
    Jump right(%b)
  right: (%c: int)
    %d = %c + 1
    %more = %d < 6
    Branch %more ? back : done
  back:
    Jump left(%d)
  done:
    Apply @print(%d)
    Return ()
