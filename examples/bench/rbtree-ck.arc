// Inserts into a red-black tree while every fifth version stays alive. The argument is the number of keys.
// args: 2000
// out: 200
type Color = enum { Red, Black }
type Tree = enum { Leaf, Node(Color, Tree, int, bool, Tree) }
type Trees = enum { Nil, Cons(Tree, Trees) }

fn @is_red(%t: Tree) -> bool
  start:
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    Return false
  node:
    %color = Project %t.Node.1
    %shade = Project %color.0
    Switch %shade [0 => red, default => leaf]
  red:
    Return true

fn @balance_left(%child: Tree, %key: int, %value: bool, %right: Tree) -> Tree
  start:
    %tag = Project %child.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    %empty = Construct Variant(Tree.Leaf)()
    Return %empty
  node:
    %red = Construct Variant(Color.Red)()
    %black = Construct Variant(Color.Black)()
    %cl = Project %child.Node.2
    %ck = Project %child.Node.3
    %cv = Project %child.Node.4
    %cr = Project %child.Node.5
    %left_is_red = Apply @is_red(%cl)
    Branch %left_is_red ? outer : try_inner
  outer:
    %ol = Project %cl.Node.2
    %ok = Project %cl.Node.3
    %ov = Project %cl.Node.4
    %or = Project %cl.Node.5
    %outer_low = Construct Variant(Tree.Node)(%black, %ol, %ok, %ov, %or)
    %outer_high = Construct Variant(Tree.Node)(%black, %cr, %key, %value, %right)
    %outer_top = Construct Variant(Tree.Node)(%red, %outer_low, %ck, %cv, %outer_high)
    Return %outer_top
  try_inner:
    %right_is_red = Apply @is_red(%cr)
    Branch %right_is_red ? inner : balanced
  inner:
    %il = Project %cr.Node.2
    %ik = Project %cr.Node.3
    %iv = Project %cr.Node.4
    %ir = Project %cr.Node.5
    %inner_low = Construct Variant(Tree.Node)(%black, %cl, %ck, %cv, %il)
    %inner_high = Construct Variant(Tree.Node)(%black, %ir, %key, %value, %right)
    %inner_top = Construct Variant(Tree.Node)(%red, %inner_low, %ik, %iv, %inner_high)
    Return %inner_top
  balanced:
    %painted = Construct Variant(Tree.Node)(%red, %cl, %ck, %cv, %cr)
    %parent = Construct Variant(Tree.Node)(%black, %painted, %key, %value, %right)
    Return %parent

fn @balance_right(%left: Tree, %key: int, %value: bool, %child: Tree) -> Tree
  start:
    %tag = Project %child.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    %empty = Construct Variant(Tree.Leaf)()
    Return %empty
  node:
    %red = Construct Variant(Color.Red)()
    %black = Construct Variant(Color.Black)()
    %cl = Project %child.Node.2
    %ck = Project %child.Node.3
    %cv = Project %child.Node.4
    %cr = Project %child.Node.5
    %left_is_red = Apply @is_red(%cl)
    Branch %left_is_red ? inner : try_outer
  inner:
    %il = Project %cl.Node.2
    %ik = Project %cl.Node.3
    %iv = Project %cl.Node.4
    %ir = Project %cl.Node.5
    %inner_low = Construct Variant(Tree.Node)(%black, %left, %key, %value, %il)
    %inner_high = Construct Variant(Tree.Node)(%black, %ir, %ck, %cv, %cr)
    %inner_top = Construct Variant(Tree.Node)(%red, %inner_low, %ik, %iv, %inner_high)
    Return %inner_top
  try_outer:
    %right_is_red = Apply @is_red(%cr)
    Branch %right_is_red ? outer : balanced
  outer:
    %ol = Project %cr.Node.2
    %ok = Project %cr.Node.3
    %ov = Project %cr.Node.4
    %or = Project %cr.Node.5
    %outer_low = Construct Variant(Tree.Node)(%black, %left, %key, %value, %cl)
    %outer_high = Construct Variant(Tree.Node)(%black, %ol, %ok, %ov, %or)
    %outer_top = Construct Variant(Tree.Node)(%red, %outer_low, %ck, %cv, %outer_high)
    Return %outer_top
  balanced:
    %painted = Construct Variant(Tree.Node)(%red, %cl, %ck, %cv, %cr)
    %parent = Construct Variant(Tree.Node)(%black, %left, %key, %value, %painted)
    Return %parent

fn @descend(%t: Tree, %key: int, %value: bool) -> Tree
  start:
    %red = Construct Variant(Color.Red)()
    %black = Construct Variant(Color.Black)()
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    %empty = Construct Variant(Tree.Leaf)()
    %new = Construct Variant(Tree.Node)(%red, %empty, %key, %value, %empty)
    Return %new
  node:
    %color = Project %t.Node.1
    %l = Project %t.Node.2
    %k = Project %t.Node.3
    %v = Project %t.Node.4
    %r = Project %t.Node.5
    %shade = Project %color.0
    Switch %shade [0 => at_red, default => at_black]
  at_red:
    %below_red = %key < %k
    Branch %below_red ? red_left : red_not_left
  red_left:
    %l1 = Apply @descend(%l, %key, %value)
    %t1 = Construct Variant(Tree.Node)(%red, %l1, %k, %v, %r)
    Return %t1
  red_not_left:
    %above_red = %key > %k
    Branch %above_red ? red_right : red_here
  red_right:
    %r2 = Apply @descend(%r, %key, %value)
    %t2 = Construct Variant(Tree.Node)(%red, %l, %k, %v, %r2)
    Return %t2
  red_here:
    %t3 = Construct Variant(Tree.Node)(%red, %l, %key, %value, %r)
    Return %t3
  at_black:
    %below_black = %key < %k
    Branch %below_black ? black_left : black_not_left
  black_left:
    %left_is_red = Apply @is_red(%l)
    Branch %left_is_red ? rebalance_left : keep_left
  rebalance_left:
    %l4 = Apply @descend(%l, %key, %value)
    %t4 = Apply @balance_left(%l4, %k, %v, %r)
    Return %t4
  keep_left:
    %l5 = Apply @descend(%l, %key, %value)
    %t5 = Construct Variant(Tree.Node)(%black, %l5, %k, %v, %r)
    Return %t5
  black_not_left:
    %above_black = %key > %k
    Branch %above_black ? black_right : black_here
  black_right:
    %right_is_red = Apply @is_red(%r)
    Branch %right_is_red ? rebalance_right : keep_right
  rebalance_right:
    %r6 = Apply @descend(%r, %key, %value)
    %t6 = Apply @balance_right(%l, %k, %v, %r6)
    Return %t6
  keep_right:
    %r7 = Apply @descend(%r, %key, %value)
    %t7 = Construct Variant(Tree.Node)(%black, %l, %k, %v, %r7)
    Return %t7
  black_here:
    %t8 = Construct Variant(Tree.Node)(%black, %l, %key, %value, %r)
    Return %t8

fn @paint_black(%t: Tree) -> Tree
  start:
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    Return %t
  node:
    %l = Project %t.Node.2
    %k = Project %t.Node.3
    %v = Project %t.Node.4
    %r = Project %t.Node.5
    %black = Construct Variant(Color.Black)()
    %painted = Construct Variant(Tree.Node)(%black, %l, %k, %v, %r)
    Return %painted

fn @fold_tree(%t: Tree, %before: int, %f: (int, bool, int) -> int) -> int
  start:
    %tag = Project %t.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    Return %before
  node:
    %l = Project %t.Node.2
    %k = Project %t.Node.3
    %v = Project %t.Node.4
    %r = Project %t.Node.5
    %after_left = Apply @fold_tree(%l, %before, %f)
    %after_node = ApplyIndirect %f(%k, %v, %after_left)
    %after_right = Apply @fold_tree(%r, %after_node, %f)
    Return %after_right

fn @count_true(%key: int, %value: bool, %count: int) -> int
  start:
    Branch %value ? yes : no
  yes:
    %more = %count + 1
    Return %more
  no:
    Return %count

fn @insert_key(%t: Tree, %key: int, %value: bool) -> Tree
  start:
    %was_red = Apply @is_red(%t)
    %grown = Apply @descend(%t, %key, %value)
    Branch %was_red ? paint : keep
  paint:
    %painted = Apply @paint_black(%grown)
    Return %painted
  keep:
    Return %grown

fn @build(%key: int, %t: Tree, %versions: Trees) -> Trees
  start:
    %finished = %key <= 0
    Branch %finished ? done : more
  more:
    %digit = %key % 10
    %value = %digit == 0
    %grown = Apply @insert_key(%t, %key, %value)
    %phase = %key % 5
    %due = %phase == 0
    Branch %due ? snapshot : plain
  snapshot:
    %longer = Construct Variant(Trees.Cons)(%grown, %versions)
    Jump next(%longer)
  plain:
    Jump next(%versions)
  next: (%kept: Trees)
    %lower = %key - 1
    %all = Apply @build(%lower, %grown, %kept)
    Return %all
  done:
    %with_last = Construct Variant(Trees.Cons)(%t, %versions)
    Return %with_last

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 4200000)
    %empty = Construct Variant(Tree.Leaf)()
    %none = Construct Variant(Trees.Nil)()
    %versions = Apply @build(%n, %empty, %none)
    %tag = Project %versions.0
    Switch %tag [0 => done, default => count]
  count:
    %tree = Project %versions.Cons.1
    %counter = PartialApply @count_true()
    %count = Apply @fold_tree(%tree, 0, %counter)
    Apply @print(%count)
    // Were only the head ever read, the compiler would not keep the older versions at all.
    %older = Project %versions.Cons.2
    %older_tag = Project %older.0
    %has_older = %older_tag != 0
    %took_snapshots = %n >= 5
    %as_expected = %has_older == %took_snapshots
    Apply @ori_assert(%as_expected)
    Jump done
  done:
    Return ()

fn @size_argument(%args: [str], %usual: int) -> int
  start:
    %absent = Apply @is_empty(%args)
    Branch %absent ? usual : given
  given:
    %text = Apply @__index(%args, 0)
    %parsed = Apply @parse_int(%text)
    %tag = Project %parsed.0
    Switch %tag [0 => number, default => wrong]
  number:
    %size = Project %parsed.Some.1
    Return %size
  wrong:
    Apply @panic("the size must be a whole number")
    Unreachable
  usual:
    Return %usual
