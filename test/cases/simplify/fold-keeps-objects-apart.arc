// Repeated reads are shared. Repeated constructors and calls are not, and a boxed value that is rebuilt stays new.
// library: yes
// passes: fold
// arc: fn @twins[^@]*Construct[^@]*Construct[^@]*Construct
// arc: Apply @twins[^@]*Apply @twins
// arc: fn @same_box[^@]*Construct
// arc-not: fn @same_pair[^@]*Construct
// arc-not: fn @reads[^@]*Project[^@]*Project
type Tree = enum { Leaf, Node(Tree, Tree) }

fn @twins(%t: Tree) -> Tree
  start:
    %a = Construct Variant(Tree.Node)(%t, %t)
    %b = Construct Variant(Tree.Node)(%t, %t)
    %both = Construct Variant(Tree.Node)(%a, %b)
    Return %both

fn @calls(%t: Tree) -> Tree
  start:
    %a = Apply @twins(%t)
    %b = Apply @twins(%t)
    %both = Construct Variant(Tree.Node)(%a, %b)
    Return %both

fn @same_box(%t: Tree) -> Tree
  start:
    %l = Project %t.Node.1
    %r = Project %t.Node.2
    %again = Construct Variant(Tree.Node)(%l, %r)
    Return %again

fn @same_pair(%p: (str, int)) -> (str, int)
  start:
    %a = Project %p.0
    %b = Project %p.1
    %again = Construct Tuple(%a, %b)
    Return %again

fn @reads(%p: (int, int)) -> int
  start:
    %a = Project %p.0
    %b = Project %p.0
    %sum = %a + %b
    Return %sum
