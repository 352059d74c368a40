// Not a recursive function, one with a guarantee, or one whose panic an Invoke must catch. One that cannot panic is.
// passes: inline
// arc: fn @main[^]*Apply @factorial
// arc: Apply @promised
// arc: Invoke @divide
// arc-not: @safe
// out: 120
// out: caught
fn @factorial(%n: int) -> int
  start:
    %small = %n < 2
    Branch %small ? one : more
  one:
    Return 1
  more:
    %m = %n - 1
    %rest = Apply @factorial(%m)
    %all = %n * %rest
    Return %all

fn @promised(%n: int) -> int
  #noalloc
  start:
    Return %n

fn @safe(%n: int) -> int
  start:
    %low = %n & 7
    Return %low

fn @divide(%n: int) -> int
  start:
    %q = 1 / %n
    Return %q

fn @main() -> ()
  start:
    %five = Apply @promised(5)
    %product = Apply @factorial(%five)
    Apply @print(%product)
    %zero = Invoke @safe(%product) normal next unwind caught
  next:
    %q = Invoke @divide(%zero) normal done unwind caught
  caught:
    Apply @print("caught")
    Return ()
  done:
    Return ()
