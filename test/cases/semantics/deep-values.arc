// Comparing, hashing and freeing a value take no stack, however deep it is.
// out: true
// out: false
// out: 2
type Chain = enum { End, Link(Chain, int) }

fn @main() -> ()
  start:
    %a = Apply @chain(200000)
    %b = Apply @chain(200000)
    %shorter = Project %b.Link.1
    %r1 = %a == %b
    Apply @print(%r1)
    %r2 = %a == %shorter
    Apply @print(%r2)
    %distinct = Construct Set(%a, %b, %shorter)
    %r3 = Apply @len(%distinct)
    Apply @print(%r3)
    Return ()

fn @chain(%length: int) -> Chain
  start:
    %end = Construct Variant(Chain.End)()
    Jump loop(%length, %end)
  loop: (%left: int, %chain: Chain)
    Switch %left [0 => done, default => more]
  more:
    %longer = Construct Variant(Chain.Link)(%chain, 0)
    %less = %left - 1
    Jump loop(%less, %longer)
  done:
    Return %chain
