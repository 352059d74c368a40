// error: 11 128 does not fit in i8
// error: 12 -1 does not fit in u64
// error: 13 too large
// error: 14 must be u32, but %b is i32
// error: 15 only on integers
// error: 16 needs a type annotation
// error: 17 only on integers
// error: 18 it is an f32
fn @f(%a: u32, %b: i32, %x: f32) -> ()
  start:
    %c: i8 = 128
    %d: u64 = -1
    %e: f32 = 3.5e38
    %f = Apply @wrapping_add(%a, %b)
    %g = Apply @popcount(%x)
    %h = Apply @truncate(%a)
    %i: f32 = Apply @truncate(%a)
    %j = Construct Set(%x)
    Return ()
