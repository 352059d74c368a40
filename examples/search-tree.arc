// A persistent search tree. An insert copies its path only where an older version still needs it.
// out: fig kiwi lime pear
// out: date fig kiwi lime pear
type Tree = enum { Leaf, Node(Tree, str, Tree) }

fn @add(%t: Tree, %word: str) -> Tree
  start:
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    %new = Construct Variant(Tree.Node)(%t, %word, %t)
    Return %new
  node:
    %left = Project %t.Node.1
    %here = Project %t.Node.2
    %right = Project %t.Node.3
    %is_before = %word < %here
    Branch %is_before ? before : after
  before:
    %new_left = Apply @add(%left, %word)
    %with_left = Construct Variant(Tree.Node)(%new_left, %here, %right)
    Return %with_left
  after:
    %new_right = Apply @add(%right, %word)
    %with_right = Construct Variant(Tree.Node)(%left, %here, %new_right)
    Return %with_right

fn @in_order(%t: Tree, %words: [str]) -> [str]
  start:
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    Return %words
  node:
    %left = Project %t.Node.1
    %here = Project %t.Node.2
    %right = Project %t.Node.3
    %with_left = Apply @in_order(%left, %words)
    %with_here = Apply @push(%with_left, %here)
    %all = Apply @in_order(%right, %with_here)
    Return %all

fn @show(%t: Tree) -> ()
  start:
    %none: [str] = Construct List()
    %words = Apply @in_order(%t, %none)
    %line = Apply @join(%words, " ")
    Apply @print(%line)
    Return ()

fn @main() -> ()
  start:
    %fruit = Apply @split("lime fig pear kiwi", " ")
    %empty = Construct Variant(Tree.Leaf)()
    %adder = PartialApply @add()
    %old = Apply @fold(%fruit, %empty, %adder)
    %new = Apply @add(%old, "date")
    Apply @show(%old)
    Apply @show(%new)
    Return ()
