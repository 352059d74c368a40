// A temporary that a callee has kept is copied by its next update, also by one that panics.
// flags: --disable inline
// figure: knownsafe_pairs_eliminated >= 3
// out: 5 5
// out: 5
// out: 5
// out: index out of bounds: index 9, length 2

fn @keep(%list: [str] [borrow]) -> [str]
  #managed
  start:
    RcInc %list
    Return %list

fn @change(%index: int) -> ()
  start:
    %word = Apply @str(5)
    %one = Construct List(%word)
    %old = Apply @keep(%one)
    %two = Apply @push(%one, %word)
    %older = Apply @keep(%two)
    %changed = Apply @set(%two, %index, %word)
    %both = Apply @concat(%changed, %older)
    %short = Apply @slice(%both, 1, 3)
    %text = Apply @join(%short, " ")
    Apply @print(%text)
    Apply @print(%word)
    %first = Apply @__index(%old, 0)
    %all = Apply @contains(%older, %first)
    Apply @ori_assert(%all)
    Apply @print(%first)
    Return ()

fn @main() -> ()
  start:
    Apply @change(0)
    Invoke @change(9) normal done unwind caught
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
  done:
    Return ()
