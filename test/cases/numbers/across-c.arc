// A narrow integer is widened by its sign on its way to C. What comes from C is not taken to be.
// with: across-c.c
// ll: declare i16 @mix\(i8 signext, i16 signext, i16 zeroext, float\)
// ll: define signext i8 @negated\(i8 %
// out: -295
extern fn @mix(i8, i16, u16, f32) -> i16

export fn @negated(%n: i8) -> i8
  start:
    %other = -%n
    Return %other

fn @main() -> ()
  start:
    %sum = Apply @mix(-4, -300, 65535, 2.5)
    Apply @print(%sum)
    Return ()
