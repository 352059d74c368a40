// Two bytes ride in a pointer's spare bits and the variant in the pointer itself: 24 bytes, and 8.
// flags: --disable inline
// ll: @ori_alloc_unique\(i64 24, i64 1\)
// ll: @ori_alloc_unique\(i64 8, i64 1\)
// out: true
// out: 0xff
// out: 2.5
type Tree = enum { Leaf, Node(bool, Tree, int, byte, Tree) }
type Number = boxed enum { Whole(int), Real(float), Missing }

fn @node(%flag: bool, %mark: byte, %child: Tree) -> Tree
  start:
    %leaf = Construct Variant(Tree.Leaf)()
    %t = Construct Variant(Tree.Node)(%flag, %leaf, 7, %mark, %child)
    Return %t

fn @real(%x: float) -> Number?
  start:
    %number = Construct Variant(Number.Real)(%x)
    %some = Construct Variant(Option.Some)(%number)
    Return %some

fn @main() -> ()
  start:
    %leaf = Construct Variant(Tree.Leaf)()
    %inner = Apply @node(true, 255, %leaf)
    %outer = Apply @node(false, 1, %inner)
    %child = Project %outer.Node.5
    %flag = Project %child.Node.1
    Apply @print(%flag)
    %mark = Project %child.Node.4
    Apply @print(%mark)
    %some = Apply @real(2.5)
    %number = Project %some.Some.1
    %x = Project %number.Real.1
    Apply @print(%x)
    Return ()
