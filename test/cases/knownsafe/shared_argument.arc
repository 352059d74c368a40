// A tree that the caller keeps is mirrored by a copy of the function that borrows it, and one that is given is reused.
// figure: knownsafe_calls_lent >= 1
// arc: fn @mirror\$shared\(%t: Tree \[borrow\]\)
// arc: Apply @mirror\(%once \[own\]\)
// arc-not: RcInc %tree
// stat: allocs <= 30
// out: 4
// out: 4

type Tree = enum { Leaf, Node(Tree, int, Tree) }

fn @grow(%depth: int) -> Tree
  start:
    %done = %depth == 0
    Branch %done ? leaf : node
  leaf:
    %leaf: Tree = Construct Variant(Tree.Leaf)()
    Return %leaf
  node:
    %less = %depth - 1
    %l = Apply @grow(%less)
    %r = Apply @grow(%less)
    %t = Construct Variant(Tree.Node)(%l, %depth, %r)
    Return %t

fn @mirror(%t: Tree) -> Tree
  start:
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    Return %t
  node:
    %l = Project %t.Node.1
    %n = Project %t.Node.2
    %r = Project %t.Node.3
    %ml = Apply @mirror(%l)
    %mr = Apply @mirror(%r)
    %m = Construct Variant(Tree.Node)(%mr, %n, %ml)
    Return %m

fn @main() -> ()
  start:
    %tree = Apply @grow(4)
    %once = Apply @mirror(%tree)
    %twice = Apply @mirror(%once)
    %a = Project %twice.Node.2
    Apply @print(%a)
    %same = %tree == %twice
    Apply @ori_assert(%same)
    %b = Project %tree.Node.2
    Apply @print(%b)
    Return ()
