// The link is an option of a node, or lies in a tuple inside a second recursive type.
// figure: constructor_calls_looped == 2
// out: 1000
// out: 1000
type Node = struct { odd: bool, next: Node? }
type Rope = enum { End, Knot(Strand) }
type Strand = enum { Loose, Tied((int, Rope), byte) }

fn @chain(%n: int) -> Node?
  start:
    Switch %n [0 => stop, default => more]
  stop:
    %none: Node? = Construct Variant(Option.None)()
    Return %none
  more:
    %less = %n - 1
    %rest = Apply @chain(%less)
    %node = Construct Struct(Node)(true, %rest)
    %some = Construct Variant(Option.Some)(%node)
    Return %some

fn @rope(%link: Node?) -> Rope
  start:
    %tag = Project %link.0
    Switch %tag [0 => more, default => stop]
  stop:
    %end = Construct Variant(Rope.End)()
    Return %end
  more:
    %node = Project %link.Some.1
    %odd = Project %node.odd
    %next = Project %node.next
    %rest = Apply @rope(%next)
    %weight = Apply @int(%odd)
    %pair = Construct Tuple(%weight, %rest)
    %strand = Construct Variant(Strand.Tied)(%pair, 1)
    %knot = Construct Variant(Rope.Knot)(%strand)
    Return %knot

fn @weigh(%rope: Rope, %weights: int, %marks: int) -> ()
  start:
    %tag = Project %rope.0
    Switch %tag [0 => stop, default => more]
  stop:
    Apply @print(%weights)
    Apply @print(%marks)
    Return ()
  more:
    %strand = Project %rope.Knot.1
    %pair = Project %strand.Tied.1
    %mark = Project %strand.Tied.2
    %weight = Project %pair.0
    %rest = Project %pair.1
    %number = Apply @int(%mark)
    %heavier = %weights + %weight
    %marked = %marks + %number
    %done = Apply @weigh(%rest, %heavier, %marked)
    Return %done

fn @main() -> ()
  start:
    %chain = Apply @chain(1000)
    %rope = Apply @rope(%chain)
    Apply @weigh(%rope, 0, 0)
    Return ()
