// Methods that have no body are derived. Those that have one are found by their bare name and the arguments' types.
// out: "Line(Point(1, a), Point(1, b))"
// out: false
// out: Less
// out: Greater
// out: true
// out: -5808556702402688375
// out: 11093822460243
// out: "Point(0, )"
// out: "[Point(1, a), Point(1, b)]"
// out: [<?>, <?>]
// out: "([~ANN], {1: ~ANN})"
// out: true
// out: false
// out: true
// out: 6
// out: 2
// out: 1
// out: 1
// out: 4
// out: "Point(1, b)"
// out: [2, 1]
// out: [1, 2]
// out: None
// out: (1, "a")
// out: On(Known { name: "a", mode: Off })
type Known = struct { name: str, mode: Mode }
type Mode = enum { Off, On(Known) }

fn @main() -> () [entry: bb0]
  bb0:
    %a = Apply @repeat("a", 1)
    %p: Point = Construct Struct(Point)(1, %a)
    %q: Point = Construct Struct(Point)(1, "b")
    %line: Line = Construct Struct(Line)(%p, %q)
    %dot: Shape = Construct Variant(Shape.0)()
    %box: Shape = Construct Variant(Shape.1)(2, 3)
    %tall: Shape = Construct Variant(Shape.1)(2, 9)
    %1: str = Apply @to_str(%line)
    Apply @show(%1)
    %2 = Apply @eq(%p, %q)
    Apply @show(%2)
    %3 = Apply @compare(%p, %q)
    Apply @show(%3)
    %4 = Apply @compare(%box, %dot)
    Apply @show(%4)
    %5 = %box < %tall
    Apply @show(%5)
    %6 = Apply @hash(%p)
    Apply @show(%6)
    %7 = Apply @hash(%box)
    Apply @show(%7)
    %blank: Point = Apply @default()
    %copy = Apply @clone(%blank)
    %8 = Apply @to_str(%copy)
    Apply @show(%8)
    %points = Construct List(%q, %p)
    %sorted = Apply @sort(%points)
    %9 = Apply @to_str(%sorted)
    Apply @show(%9)
    %10 = %sorted
    Apply @show(%10)
    %up: Name = Construct Struct(Name)("ANN")
    %low: Name = Construct Struct(Name)("ann")
    %ups = Construct Map(1, %up)
    %lows = Construct Map(1, %low)
    %names = Construct List(%up)
    %left = Construct Tuple(%names, %ups)
    %right = Construct Tuple(%names, %lows)
    %11 = Apply @to_str(%left)
    Apply @show(%11)
    %12 = %up == %low
    Apply @show(%12)
    %13 = %left != %right
    Apply @show(%13)
    %14 = Apply @contains(%names, %low)
    Apply @show(%14)
    %15 = Apply @area(%box)
    Apply @show(%15)
    %16 = Apply @len(%box)
    Apply @show(%16)
    %17 = Apply @len(%names)
    Apply @show(%17)
    %18 = Apply @count(%names)
    Apply @show(%18)
    %19 = Apply @count(3)
    Apply @show(%19)
    %sum: Point = %p + %q
    %20 = Apply @to_str(%sum)
    Apply @show(%20)
    %pair = Construct List(1, 2)
    %21 = Apply @reverse(%pair)
    Apply @show(%21)
    %22 = Apply @reverse$m$4_Lint(%pair)
    Apply @show(%22)
    %23 = Apply @last(%pair)
    Apply @show(%23)
    %24 = Apply @swap(%a, 1)
    Apply @show(%24)
    %known = Construct Struct(Known)(%a, (Off: Mode))
    %on = Construct Variant(Mode.On)(%known)
    %25 = %on
    Apply @show(%25)
    Return ()

fn @show<T>(%x: T) -> ()
  start:
    %text: str = Apply @debug(%x)
    Apply @print(%text)
    Return ()

fn @reverse$m$4_Lint(%0: [int]) -> [int] [entry: bb0]
  bb0:
    Return %0

fn @last$m$4_Lint(%0: [int]) -> int? [entry: bb0]
  bb0:
    Return (None: int?)

fn @__impl_7_to_str(%0: Name) -> str [entry: bb0]
  bb0:
    %1: str = Project %0.0
    %2: str = "~" + %1
    Return %2

fn @__impl_7_eq(%0: Name, %1: Name) -> bool [entry: bb0]
  bb0:
    %2: str = Project %0.0
    %3: str = Project %1.0
    %4: str = Apply @to_lowercase(%2)
    %5: str = Apply @to_lowercase(%3)
    %6: bool = %4 == %5
    Return %6

fn @__impl_8_area(%0: Shape) -> int [entry: bb0]
  bb0:
    %1: int = Project %0.1
    %2: int = Project %0.2
    %3: int = %1 * %2
    Return %3

fn @__impl_8_len(%0: Shape) -> int [entry: bb0]
  bb0:
    Return 2

fn @__impl_9_add(%0: Point, %1: Point) -> Point [entry: bb0]
  bb0:
    Return %1

fn @len$m$5_LName(%0: [Name]) -> int [entry: bb0]
  bb0:
    %1: int = Apply @len(%0)
    Return %1

fn @count(%0: int) -> int [entry: bb0]
  bb0:
    %1: int = %0 + 1
    Return %1

fn @swap$m$3_int3_int(%0: int, %1: int) -> (int, int) [entry: bb0]
  bb0:
    %2: (int, int) = Construct Tuple(%1, %0)
    Return %2

fn @swap$m$3_str3_int(%0: str, %1: int) -> (int, str) [entry: bb0]
  bb0:
    %2: (int, str) = Construct Tuple(%1, %0)
    Return %2
