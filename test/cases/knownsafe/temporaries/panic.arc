// A panic frees a temporary and not what it borrows. One that was sent away first takes its counts while it can.
// flags: --disable inline
// figure: knownsafe_pairs_eliminated >= 2
// out: 41
// out: 42

fn @post(%box: chan<[str]> [borrow], %list: [str] [borrow]) -> ()
  #managed
  start:
    RcInc %list
    Apply @send(%box, %list)
    Apply @panic("posted")
    Return ()

fn @fail(%box: chan<[str]>) -> ()
  start:
    %word = Apply @str(41)
    %moved = Apply @str(42)
    %unseen = Construct List(%word)
    %posted = Construct List(%word, %moved)
    Apply @post(%box, %posted)
    %first = Apply @__index(%unseen, 0)
    Apply @print(%first)
    Apply @print(%word)
    Return ()

fn @main() -> ()
  start:
    %box: chan<[str]> = Apply @channel()
    Invoke @fail(%box) normal done unwind caught
  caught:
    %received = Apply @recv(%box)
    %list = Project %received.Some.1
    %lines = Apply @join(%list, "\n")
    Apply @print(%lines)
    Return ()
  done:
    Return ()
