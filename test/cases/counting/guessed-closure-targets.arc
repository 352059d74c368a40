// A tiny target is tested for and called directly; a larger one goes through the pointer.
// figure: closures_speculated == 1
// ll: icmp eq ptr %code\.\d+, @closure\.arc\.constant
// ll-not: icmp eq ptr %code\.\d+, @closure\.arc\.label
// out: 7
// out: 3
fn @constant(%n: int, %ignored: int) -> int
  start:
    Return %n

fn @label(%prefix: str, %n: int) -> int
  start:
    %digits = Apply @str(%n)
    %text = %prefix + %digits
    %longer = %text + "!"
    %size = Apply @len(%longer)
    Return %size

fn @show(%ignored: (), %f: (int) -> int) -> ()
  start:
    %n = ApplyIndirect %f(5)
    Apply @print(%n)
    Return ()

fn @main() -> ()
  start:
    %f = PartialApply @constant(7)
    %g = PartialApply @label("#")
    %both = Construct List(%f, %g)
    %show = PartialApply @show()
    Apply @fold(%both, (), %show)
    Return ()
