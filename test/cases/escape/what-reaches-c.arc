// library: yes
// ll: @ori_rc_alloc\(
// ll: @ori_rc_dec\(
// ll-not: nonatomic|alloca
extern fn @look([int] [borrow]) -> ()

export fn @show(%n: int) -> ()
  start:
    %xs = Construct List(%n, %n)
    Apply @look(%xs)
    Return ()
