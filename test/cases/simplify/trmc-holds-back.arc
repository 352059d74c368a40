// A print after the call, a result that is used twice, and a function with a tail call that must stay one.
// passes: trmc
// figure: constructor_calls_looped == 0
// out: 1
// out: 2
// out: true
type Tree = enum { Leaf, Node(Tree, Tree) }

fn @noisy(%n: int) -> Tree
  start:
    %leaf = Construct Variant(Tree.Leaf)()
    Switch %n [0 => stop, default => more]
  stop:
    Return %leaf
  more:
    %m = %n - 1
    %rest = Apply @noisy(%m)
    Apply @print(%n)
    %node = Construct Variant(Tree.Node)(%leaf, %rest)
    Return %node

fn @shared(%n: int) -> Tree
  start:
    Switch %n [0 => stop, default => more]
  stop:
    %leaf = Construct Variant(Tree.Leaf)()
    Return %leaf
  more:
    %m = %n - 1
    %rest = Apply @shared(%m)
    %node = Construct Variant(Tree.Node)(%rest, %rest)
    Return %node

fn @ping(%n: int) -> Tree
  start:
    %leaf = Construct Variant(Tree.Leaf)()
    Switch %n [0 => stop, 1 => wrap, default => pass]
  stop:
    Return %leaf
  wrap:
    %rest = Apply @ping(0)
    %node = Construct Variant(Tree.Node)(%leaf, %rest)
    Return %node
  pass:
    %r = Apply @pong(%n)
    Return %r

fn @pong(%n: int) -> Tree
  start:
    %m = %n - 1
    %r = Apply @ping(%m)
    Return %r

fn @main() -> ()
  start:
    %a = Apply @noisy(2)
    %b = Apply @shared(1)
    %c = Apply @ping(50)
    %same = %b == %c
    Apply @print(%same)
    Return ()
