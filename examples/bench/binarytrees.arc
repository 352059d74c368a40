// Allocates, walks and frees perfect trees. The argument is the depth of the long-lived one.
// args: 6
// out: stretch tree of depth 7	 check: 255
// out: 64	 trees of depth 4	 check: 1984
// out: 16	 trees of depth 6	 check: 2032
// out: long lived tree of depth 6	 check: 127
type Tree = enum { Empty, Node(Tree, Tree) }

fn @build(%depth: int) -> Tree
  start:
    %at_bottom = %depth <= 0
    Branch %at_bottom ? bottom : inner
  bottom:
    %empty = Construct Variant(Tree.Empty)()
    %tip = Construct Variant(Tree.Node)(%empty, %empty)
    Return %tip
  inner:
    %lower = %depth - 1
    %left = Apply @build(%lower)
    %right = Apply @build(%lower)
    %node = Construct Variant(Tree.Node)(%left, %right)
    Return %node

fn @check(%t: Tree) -> int
  start:
    %tag = Project %t.0
    Switch %tag [0 => empty, default => node]
  empty:
    Return 0
  node:
    %left = Project %t.Node.1
    %right = Project %t.Node.2
    %in_left = Apply @check(%left)
    %in_right = Apply @check(%right)
    %below = %in_left + %in_right
    %all = %below + 1
    Return %all

fn @check_many(%count: int, %depth: int) -> int
  start:
    Jump loop(0, 0)
  loop: (%i: int, %total: int)
    %more = %i < %count
    Branch %more ? body : done
  body:
    %tree = Apply @build(%depth)
    %nodes = Apply @check(%tree)
    %sum = %total + %nodes
    %next = %i + 1
    Jump loop(%next, %sum)
  done:
    Return %total

fn @report(%subject: str, %depth: int, %nodes: int) -> ()
  start:
    %depth_text = Apply @str(%depth)
    %nodes_text = Apply @str(%nodes)
    %parts = Construct List(%subject, " of depth ", %depth_text, "\t check: ", %nodes_text)
    %line = Apply @join(%parts, "")
    Apply @print(%line)
    Return ()

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 21)
    %deeper = %n + 1
    %stretch = Apply @build(%deeper)
    %in_stretch = Apply @check(%stretch)
    Apply @report("stretch tree", %deeper, %in_stretch)
    %kept = Apply @build(%n)
    Jump loop(4)
  loop: (%depth: int)
    %more = %depth <= %n
    Branch %more ? body : done
  body:
    %spare = %n - %depth
    %doublings = %spare + 4
    %count = 1 << %doublings
    %total = Apply @check_many(%count, %depth)
    %count_text = Apply @str(%count)
    %subject = %count_text + "\t trees"
    Apply @report(%subject, %depth, %total)
    %next = %depth + 2
    Jump loop(%next)
  done:
    %in_kept = Apply @check(%kept)
    Apply @report("long lived tree", %n, %in_kept)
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
