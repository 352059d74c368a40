// The Option that the inlined search returns is never built, nor its tag tested.
// passes: inline
// arc-not: Some|None|Switch
// figure: jumps_threaded >= 2
// args: a
// args: bcd
// out: bcd
// out: nothing
fn @find_long(%words: [str], %least: int) -> str?
  start:
    %n = Apply @len(%words)
    Jump loop(0)
  loop: (%i: int)
    %more = %i < %n
    Branch %more ? look : missing
  look:
    %word = Apply @__index(%words, %i)
    %size = Apply @len(%word)
    %long = %size >= %least
    Branch %long ? found : next
  next:
    %j = %i + 1
    Jump loop(%j)
  found:
    %some: str? = Construct Variant(Option.Some)(%word)
    Return %some
  missing:
    %none: str? = Construct Variant(Option.None)()
    Return %none

fn @show(%words: [str], %least: int) -> ()
  start:
    %found = Apply @find_long(%words, %least)
    %tag = Project %found.0
    Switch %tag [0 => some, default => none]
  some:
    %word = Project %found.Some.1
    Apply @print(%word)
    Return ()
  none:
    Apply @print("nothing")
    Return ()

fn @main(%args: [str]) -> ()
  start:
    Apply @show(%args, 2)
    Apply @show(%args, 9)
    Return ()
