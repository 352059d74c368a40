// Each turn shares values that it has just made, though not under the names that they were made with.
// flags: --disable inline
// explain: heap: \[int\], 8-bit
// explain: heap: Shape, 8-bit
// explain: heap: str, 8-bit
// explain-not: 64-bit
// out: 600
type Shape = boxed enum { Dot(int), Line(int, int) }

fn @row(%n: int) -> [int]
  start:
    %empty: [int] = Construct List()
    Jump loop(0, %empty)
  loop: (%i: int, %row: [int])
    %more = %i < %n
    Branch %more ? body : done
  body:
    %longer = Apply @push(%row, %i)
    %next = %i + 1
    Jump loop(%next, %longer)
  done:
    Return %row

fn @main() -> ()
  start:
    %none: [([int], Shape, str)] = Construct List()
    Jump loop(0, %none)
  loop: (%i: int, %all: [([int], Shape, str)])
    %more = %i < 300
    Branch %more ? body : done
  body:
    %row = Apply @row(%i)
    %early = %i < 100
    Branch %early ? dot : line
  dot:
    %dot = Construct Variant(Shape.Dot)(%i)
    Jump store(%dot)
  line:
    %line = Construct Variant(Shape.Line)(%i, %i)
    Jump store(%line)
  store: (%shape: Shape)
    %name = Apply @str(%i)
    %entry = Construct Tuple(%row, %shape, %name)
    %once = Apply @push(%all, %entry)
    %twice = Apply @push(%once, %entry)
    %next = %i + 1
    Jump loop(%next, %twice)
  done:
    %n = Apply @len(%all)
    Apply @print(%n)
    Return ()
