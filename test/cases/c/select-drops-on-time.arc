// A Select of handles does not join the branch of an earlier one.
// out: p
// out: dropped
// out: chosen
// out: dropped
extern type H drop @bye
extern fn @malloc(u64) -> H
export fn @bye(%p: ptr) -> ()
  start:
    Apply @print("dropped")
    Return ()

fn @main(%args: [str]) -> ()
  start:
    %l = Apply @len(%args)
    %c = %l == 0
    %g = Apply @malloc(8)
    %h = Apply @malloc(8)
    %x = Select %c ? "p" : "q"
    Apply @print(%x)
    %y = Select %c ? %g : %h
    Apply @print("chosen")
    Apply @keep_alive(%y)
    Return ()
