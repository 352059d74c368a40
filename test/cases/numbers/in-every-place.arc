// Narrow numbers keep their sign and bits where variants share a position, in a pointer's word, in a tail call's
// registers, in a sorted list and as keys.
// out: -1 1.5 -300 0.1 -2 -0.25 -7
// out: -1 1.5 -2 65535 18446744073709551615
// out: 0.5 -3
// out: -128 -1 0 127 1 18446744073709551615 -5 4 9 4000000000
// out: true false
type Flat = enum { A(i8, f32), B(i16, float), C(i32), D(f32, i8) }
type Tree = enum { Small(i8, f32), Pair(i16, u16), Big(u64), Node(Tree, Tree) }

fn @both<A, B>(%a: A, %b: B) -> str
  start:
    %first = Apply @str(%a)
    %second = Apply @str(%b)
    %spaced = %first + " "
    %text = %spaced + %second
    Return %text

fn @flat_text(%value: Flat) -> str
  start:
    %tag = Project %value.0
    Switch %tag [0 => a, 1 => b, 2 => c, 3 => d]
  a:
    %a1 = Project %value.A.1
    %a2 = Project %value.A.2
    %a = Apply @both(%a1, %a2)
    Return %a
  b:
    %b1 = Project %value.B.1
    %b2 = Project %value.B.2
    %b = Apply @both(%b1, %b2)
    Return %b
  c:
    %c1 = Project %value.C.1
    %c = Apply @str(%c1)
    Return %c
  d:
    %d1 = Project %value.D.1
    %d2 = Project %value.D.2
    %d = Apply @both(%d1, %d2)
    Return %d

fn @tree_text(%value: Tree) -> str
  start:
    %tag = Project %value.0
    Switch %tag [0 => small, 1 => pair, 2 => big, 3 => node]
  small:
    %a1 = Project %value.Small.1
    %a2 = Project %value.Small.2
    %a = Apply @both(%a1, %a2)
    Return %a
  pair:
    %b1 = Project %value.Pair.1
    %b2 = Project %value.Pair.2
    %b = Apply @both(%b1, %b2)
    Return %b
  big:
    %c1 = Project %value.Big.1
    %c = Apply @str(%c1)
    Return %c
  node:
    %left = Project %value.Node.1
    %right = Project %value.Node.2
    %d1 = Apply @tree_text(%left)
    %d2 = Apply @tree_text(%right)
    %d = Apply @both(%d1, %d2)
    Return %d

fn @ping(%turns: int, %x: f32, %n: i8) -> str
  start:
    %more = %turns > 0
    Branch %more ? again : done
  again:
    %wide = Apply @float(%x)
    %long = Apply @i32(%n)
    %result = Apply @pong(%turns, %wide, %long)
    Return %result
  done:
    %text = Apply @both(%x, %n)
    Return %text

fn @pong(%turns: int, %x: float, %n: i32) -> str
  start:
    %left = %turns - 1
    %narrow = Apply @f32(%x)
    %short = Apply @i8(%n)
    %result = Apply @ping(%left, %narrow, %short)
    Return %result

fn @text_of<T>(%x: T) -> str
  start:
    %text = Apply @str(%x)
    Return %text

fn @sorted<T>(%xs: [T]) -> str
  start:
    %rising = Apply @sort(%xs)
    %text_of = PartialApply @text_of<T>()
    %texts = Apply @map(%rising, %text_of)
    %line = Apply @join(%texts, " ")
    Return %line

fn @main(%args: [str]) -> ()
  start:
    %zero = Apply @len(%args)
    %small_zero = Apply @i8(%zero)
    %minus_one = %small_zero - 1
    %a = Construct Variant(Flat.A)(%minus_one, 1.5)
    %b = Construct Variant(Flat.B)(-300, 0.1)
    %c = Construct Variant(Flat.C)(-2)
    %d = Construct Variant(Flat.D)(-0.25, -7)
    %flats = Construct List(%a, %b, %c, %d)
    %flat_text = PartialApply @flat_text()
    %texts = Apply @map(%flats, %flat_text)
    %line = Apply @join(%texts, " ")
    Apply @print(%line)
    %small = Construct Variant(Tree.Small)(-1, 1.5)
    %pair = Construct Variant(Tree.Pair)(-2, 65535)
    %ones: u64 = Apply @truncate(%minus_one)
    %big = Construct Variant(Tree.Big)(%ones)
    %inner = Construct Variant(Tree.Node)(%pair, %big)
    %tree = Construct Variant(Tree.Node)(%small, %inner)
    %tree_line = Apply @tree_text(%tree)
    Apply @print(%tree_line)
    %played = Apply @ping(3, 0.5, -3)
    Apply @print(%played)
    %i8s = Construct List(127, %minus_one, -128, 0)
    %u64s = Construct List(%ones, 1)
    %i32s: [i32] = Construct List(4, -5)
    %u32s: [u32] = Construct List(4000000000, 9)
    %s1 = Apply @sorted(%i8s)
    %s2 = Apply @sorted(%u64s)
    %s3 = Apply @sorted(%i32s)
    %s4 = Apply @sorted(%u32s)
    %all = Construct List(%s1, %s2, %s3, %s4)
    %sorted_line = Apply @join(%all, " ")
    Apply @print(%sorted_line)
    %keys: {i8} = Construct Set(-1, 5)
    %has = Apply @contains(%keys, %minus_one)
    %lacks = Apply @contains(%keys, %small_zero)
    %found = Apply @both(%has, %lacks)
    Apply @print(%found)
    Return ()
