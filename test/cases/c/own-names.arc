// A program's own ptr, cstr and null keep their meaning, and the built-in ones are there with a #.
// out: 4
// out: 2
// out: 3
type ptr = struct { x: int }
type cstr = struct { n: int }
extern fn @labs(cstr) -> ptr
extern fn @strlen(#cstr) -> u64

fn @null() -> int
  start:
    Return 3

fn @main() -> ()
  start:
    %given = Construct Struct(cstr)(-4)
    %result = Apply @labs(%given)
    %x = Project %result.x
    Apply @print(%x)
    %length = Apply @strlen("ab")
    Apply @print(%length)
    %address: #ptr = Apply #null()
    Apply @keep_alive(%address)
    %three = Apply @null()
    Apply @print(%three)
    Return ()
