// Tuples, structs, enums and generic types: each way to build them, to read them and to compare them.
// out: 2
// out: 1
// out: true
// out: 2.5
// out: 2
// out: 2
// out: 4
// out: sign
// out: false
// out: 1
// out: why
// out: false
// out: 0
// out: true
type Point = struct { x: int, y: int }
type Cell = boxed struct { at: Point, name: str }
type Shape = enum { Dot, Circle(float), Label(str, int) }
type Tree<T> = enum { Leaf, Node(Tree<T>, T, Tree<T>) }

fn @main() -> ()
  start:
    %p = Construct Struct(Point)(1, 2)
    %r1 = Project %p.y
    Apply @print(%r1)
    %r2 = Project %p.0
    Apply @print(%r2)
    %cell = Construct Struct(Cell)(%p, "name")
    %twin = Construct Struct(Cell)(%p, "name")
    %r3 = %cell == %twin
    Apply @print(%r3)
    %loose = Construct Struct(Undeclared)("field", 2.5)
    %r4 = Project %loose.1
    Apply @print(%r4)
    %range: range<int> = Construct Tuple(0, 10, 2, 1)
    %r5 = Project %range.2
    Apply @print(%r5)
    %label = Construct Variant(Shape.2)("sign", 4)
    %r6 = Project %label.0
    Apply @print(%r6)
    %r7 = Project %label.Label.2
    Apply @print(%r7)
    %held: str = Project %label.1
    Apply @print(%held)
    %dot = Construct Variant(Shape.Dot)()
    %r9 = %dot == %label
    Apply @print(%r9)
    %failed: result<int, str> = Construct Variant(Result.Err)("why")
    %r10 = Project %failed.0
    Apply @print(%r10)
    %r11 = Project %failed.Err.1
    Apply @print(%r11)
    %nothing: str? = Construct Variant(Option.None)()
    %some_nothing = Construct Variant(Option.Some)(%nothing)
    %none: str?? = Construct Variant(Option.None)()
    %r12 = %some_nothing == %none
    Apply @print(%r12)
    %r13 = Project %some_nothing.0
    Apply @print(%r13)
    %leaf: Tree<()> = Construct Variant(Tree.Leaf)()
    %small = Construct Variant(Tree.Node)(%leaf, (), %leaf)
    %left = Construct Variant(Tree.Node)(%small, (), %leaf)
    %right = Construct Variant(Tree.Node)(%leaf, (), %small)
    %r14 = %left != %right
    Apply @print(%r14)
    Return ()
