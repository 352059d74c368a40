// The test-then-set form of reuse, with a change of variant.
// arc-not: ^ *Set
// out: 1
// out: 5
// out: 2

type Tree = enum { Leaf, Red(str, Tree), Black(str, Tree) }

fn @blacken(%t: Tree [own]) -> Tree
  #managed
  start:
    %shared = IsShared %t
    Branch %shared ? copy : keep
  keep:
    SetTag %t.tag = 2
    Return %t
  copy:
    %key = Project %t.Red.1
    %rest = Project %t.Red.2
    RcInc %key
    RcInc %rest
    RcDec %t
    %new = Construct Variant(Tree.Black)(%key, %rest)
    Return %new

fn @main() -> ()
  start:
    %five = Apply @str(5)
    %leaf: Tree = Construct Variant(Tree.Leaf)()
    %red = Construct Variant(Tree.Red)(%five, %leaf)
    %copy = Apply @blacken(%red)
    %was = Project %red.0
    Apply @print(%was)
    %black = Apply @blacken(%red)
    %key = Project %black.Black.1
    Apply @print(%key)
    %is = Project %copy.0
    Apply @print(%is)
    Return ()
