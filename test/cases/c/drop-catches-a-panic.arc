// A panic that a drop catches does not replace the one that is unwinding.
// out: inner
// out: index out of bounds: index 3, length 0
extern type Block drop @dropped
extern fn @new(u64) -> Block as "malloc"
extern fn @free(ptr) -> ()
extern fn @labs(int) -> int

export fn @dropped(%address: ptr) -> ()
  start:
    Apply @free(%address)
    Invoke @panic("inner") normal done unwind failed
  failed:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
  done:
    Return ()

fn @work() -> ()
  start:
    %block = Apply @new(8)
    %none: [int] = Construct List()
    %index = Apply @labs(-3)
    Apply @__index(%none, %index)
    Apply @keep_alive(%block)
    Return ()

fn @main() -> ()
  start:
    Invoke @work() normal done unwind failed
  failed:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
  done:
    Return ()
