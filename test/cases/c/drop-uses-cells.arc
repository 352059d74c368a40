// A drop that is an export finds every cell filled, and its stores leave alone what was loaded before.
// out: 0
// out: 0
// out: 1
// out: replace
// out: 1
// out: end
// out: 0
extern type Thing drop @dropped
extern fn @new(u64) -> Thing as "malloc"
extern fn @free(ptr) -> ()

fn @journal() -> cell<[str]>
  #once
  start:
    %e: [str] = Construct List()
    %c = Apply @cell(%e)
    Return %c

fn @things() -> cell<[Thing]>
  #once
  start:
    %e: [Thing] = Construct List()
    %c = Apply @cell(%e)
    Return %c

export fn @dropped(%p: ptr) -> ()
  start:
    Apply @free(%p)
    %j = Apply @journal()
    %old = Apply @load(%j)
    %n = Apply @len(%old)
    %s = Apply @str(%n)
    %new = Apply @push(%old, %s)
    Apply @store(%j, %new)
    %t = Apply @things()
    %ts = Apply @load(%t)
    %k = Apply @len(%ts)
    Apply @print(%k)
    Return ()

fn @main() -> ()
  start:
    %j = Apply @journal()
    %t = Apply @things()
    Apply @new(8)
    %h = Apply @new(8)
    %seen = Apply @load(%j)
    Apply @keep_alive(%h)
    %n = Apply @len(%seen)
    Apply @print(%n)
    %a = Apply @new(8)
    %b = Apply @new(8)
    %l0 = Apply @load(%t)
    %l1 = Apply @push(%l0, %a)
    Apply @store(%t, %l1)
    Apply @print("replace")
    %l2 = Apply @load(%t)
    %l3 = Apply @set(%l2, 0, %b)
    Apply @store(%t, %l3)
    Apply @print("end")
    Return ()
