// The functions of C's library, on both kinds of float. An export of a name that is not used stays valid.
// out: 27183 6931 14142 8415 5403 15574 4636 10000
// out: 27183 6931 14142 8415 5403 15574 4636 10000
export fn @floor(%x: float) -> float
  start:
    Return %x

fn @rounded<T>(%x: T) -> str
  start:
    %scaled = %x * 10000
    %whole = Apply @round(%scaled)
    %text = Apply @str(%whole)
    Return %text

fn @tabulate<T>(%one: T) -> ()
  start:
    %two = %one + %one
    %a = Apply @exp(%one)
    %b = Apply @log(%two)
    %c = Apply @pow(%two, 0.5)
    %d = Apply @sin(%one)
    %e = Apply @cos(%one)
    %f = Apply @tan(%one)
    %g = Apply @atan2(%one, %two)
    %h = Apply @pow(%one, NaN)
    %all = Construct List(%a, %b, %c, %d, %e, %f, %g, %h)
    %rounded = PartialApply @rounded<T>()
    %texts = Apply @map(%all, %rounded)
    %line = Apply @join(%texts, " ")
    Apply @print(%line)
    Return ()

fn @main(%args: [str]) -> ()
  start:
    %none = Apply @len(%args)
    %count = %none + 1
    %double = Apply @float(%count)
    Apply @tabulate(%double)
    %single = Apply @f32(%count)
    Apply @tabulate(%single)
    Return ()
