// Constants are static, however often they are asked for; a list that is updated is not.
// flags: --disable inline
// stat: allocs <= 1
// stat: copies <= 0
// out: true
// out: 4
type Tree = enum { Leaf, Node(Tree, bool, [str], Tree) }

fn @tree() -> Tree
  start:
    %leaf = Construct Variant(Tree.Leaf)()
    %words = Construct List("a", "b")
    %inner = Construct Variant(Tree.Node)(%leaf, true, %words, %leaf)
    %outer = Construct Variant(Tree.Node)(%inner, false, %words, %inner)
    Return %outer

fn @digits() -> [int]
  start:
    %xs = Construct List(1, 2, 3)
    Return %xs

fn @main() -> ()
  start:
    %a = Apply @tree()
    %b = Apply @tree()
    %left = Project %a.Node.1
    %right = Project %b.Node.4
    %flag = Project %left.Node.2
    %same = %left == %right
    %both = %flag && %same
    Apply @print(%both)
    %xs = Apply @digits()
    %ys = Apply @push(%xs, 4)
    %n = Apply @len(%ys)
    Apply @print(%n)
    Return ()
