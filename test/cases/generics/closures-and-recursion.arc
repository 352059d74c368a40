// Generic closures, mutual recursion in constant stack that swaps its type arguments, and a panic through an instance.
// out: 7!
// out: abab
// out: left
// out: 2.5
// out: xx
fn @apply_both<A, B, C>(%f: (A) -> B, %g: (B) -> C, %x: A) -> C
  start:
    %y = ApplyIndirect %f(%x)
    %z = ApplyIndirect %g(%y)
    Return %z

fn @text<T>(%x: T) -> str
  start:
    %s = Apply @str(%x)
    Return %s

fn @plus<T>(%right: T, %left: T) -> T
  start:
    %sum = %left + %right
    Return %sum

fn @ping<A, B>(%n: int, %a: A, %b: B) -> ()
  start:
    Switch %n [0 => end, default => on]
  end:
    Apply @print(%a)
    Return ()
  on:
    %m = %n - 1
    %done = Apply @pong(%m, %b, %a)
    Return %done

fn @pong<A, B>(%n: int, %a: A, %b: B) -> ()
  start:
    %done = Apply @ping(%n, %a, %b)
    Return %done

fn @fail<T, R>(%held: T, %message: str) -> R
  start:
    %xs = Construct List(%held, %held)
    %never: never = Apply @panic(%message)
    Return %never

fn @main() -> ()
  start:
    %text: (int) -> str = PartialApply @text()
    %shout = PartialApply @plus("!")
    %both = PartialApply @apply_both(%text, %shout)
    %seven = ApplyIndirect %both(7)
    Apply @print(%seven)
    %ab = Apply @concat("a", "b")
    %abab = Apply @plus(%ab, %ab)
    Apply @print(%abab)
    Apply @ping(300000, "left", 2.5)
    Apply @ping(300001, "left", 2.5)
    %xx = Apply @repeat("x", 2)
    %unseen: [int] = Invoke @fail(%abab, %xx) normal fine unwind caught
  fine:
    Unreachable
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
