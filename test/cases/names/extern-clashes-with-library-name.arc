// In a library each function is exported as _ori_NAME, so no extern can have that name.
// error: 3 C name of @twice
extern fn @_ori_twice(int) -> int

fn @twice(%n: int) -> int
  start:
    %r = Apply @_ori_twice(%n)
    Return %r
