// A walk frees a tree that its caller is done with, and only reads the part that is shared and a tree that is kept.
// arc: Apply @size\$last\(%pair \[own\]\)
// arc: Apply @size\(%kept \[borrow\]\)
// stat: incs <= 2
// out: 63
// out: 31
// out: integer overflow

type Tree = enum { Leaf, Node(Tree, int, Tree) }

fn @grow(%depth: int, %weight: int) -> Tree
  start:
    %done = %depth == 0
    Branch %done ? leaf : node
  leaf:
    Return (Leaf: Tree)
  node:
    %less = %depth - 1
    %l = Apply @grow(%less, %weight)
    %r = Apply @grow(%less, %weight)
    %t = Construct Variant(Tree.Node)(%l, %weight, %r)
    Return %t

fn @beside(%old: Tree, %depth: int) -> Tree
  #managed
  start:
    %new = Apply @grow(%depth, 1)
    %t = Construct Variant(Tree.Node)(%old, 1, %new)
    Return %t

fn @size(%t: Tree) -> int
  start:
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    Return 0
  node:
    %l = Project %t.Node.1
    %n = Project %t.Node.2
    %r = Project %t.Node.3
    %a = Apply @size(%l)
    %b = Apply @size(%r)
    %below = %a + %b
    %all = %below + %n
    Return %all

fn @main() -> ()
  start:
    %kept = Apply @grow(5, 1)
    %pair = Apply @beside(%kept, 5)
    %a = Apply @size(%pair)
    Apply @print(%a)
    %b = Apply @size(%kept)
    Apply @print(%b)
    %heavy = Apply @grow(4, 0x4000000000000000)
    %c = Invoke @size(%heavy) normal done unwind caught
  caught:
    %message = Apply @ori_catch_recover()
    %start = Apply @substring(%message, 0, 16)
    Apply @print(%start)
    %same = %kept == %kept
    Apply @ori_assert(%same)
    Return ()
  done:
    Return ()
