// error: 17 no such function
// error: 18 not an extern function
// error: 19 must take one C or ptr
// error: 23 list of numbers
// error: 24 cstr is only for
// error: 25 cannot cross
// error: 26 C identifier
// error: 27 C name of @plain_c
// error: 28 relies on
// error: 38 is neither
// error: 39 at least 1
// error: 40 a number, ptr or str
// error: 41 handle
// error: 42 only on
// error: 43 only on
// error: 44 ptr
extern type A drop @absent
extern type B drop @plain
extern type C drop @printf
extern type D drop @free
extern fn @free(ptr) -> ()
extern fn @printf(cstr, ...) -> i32
extern fn @a([str] [data]) -> ()
extern fn @b([cstr]) -> ()
extern fn @c((D, int)) -> ()
extern fn @d() -> () as "no good"
extern fn @e() -> () as "plain_c"
export fn @f() -> () as "malloc"
  start:
    Return ()

export fn @plain_c() -> ()
  start:
    Return ()

fn @plain(%d: D, %p: ptr, %xs: [int]) -> ()
  start:
    %a = Address @plain
    Apply @printf()
    Apply @printf("", %xs)
    %same = %d == %d
    Apply @poke(%p, %d)
    %s: str = Apply @peek(%p)
    %sum = %p + %p
    Return ()
