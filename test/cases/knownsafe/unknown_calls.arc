// An indirect call or a C function resets every value.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 0

extern fn @getpid() -> int

fn @indirect(%s: str [borrow], %f: (() -> int) [borrow]) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    ApplyIndirect %f()
    RcDec %s
    RcDec %s
    Return ()

fn @before_the_pair(%s: str [borrow], %f: (() -> int) [borrow]) -> ()
  #managed
  start:
    RcInc %s
    ApplyIndirect %f()
    RcInc %s
    Apply @print(%s)
    RcDec %s
    RcDec %s
    Return ()

fn @foreign(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    Apply @getpid()
    RcDec %s
    RcDec %s
    Return ()
