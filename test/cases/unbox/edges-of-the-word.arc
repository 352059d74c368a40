// Numbers keep their value on both sides of what fits in the pointer word, built at run time or as constants.
// out: true
// out: 140737488355327 140737488355328 -140737488355328 -140737488355329 -1 0
// out: true
// out: 0 -0 0.1 -2.5 inf NaN
// out: true
// out: é 0xff true
// explain: unboxed: Value
// stat: allocs <= 40
type Value = enum { Nil, Int(int), Real(float), Mix(char, byte, bool), Pair(Value, Value) }

fn @int(%n: int) -> Value
  start:
    %value = Construct Variant(Value.Int)(%n)
    Return %value

fn @real(%x: float) -> Value
  start:
    %value = Construct Variant(Value.Real)(%x)
    Return %value

fn @number(%value: Value) -> float
  start:
    %x = Project %value.Real.1
    Return %x

fn @text(%value: Value) -> str
  start:
    %kind = Project %value.0
    Switch %kind [1 => int, 2 => real, 3 => mix]
  int:
    %n = Project %value.Int.1
    %digits = Apply @str(%n)
    Return %digits
  real:
    %x = Project %value.Real.1
    %decimal = Apply @str(%x)
    Return %decimal
  mix:
    %c = Project %value.Mix.1
    %b = Project %value.Mix.2
    %flag = Project %value.Mix.3
    %first = Apply @str(%c)
    %second = Apply @str(%b)
    %third = Apply @str(%flag)
    %parts = Construct List(%first, %second, %third)
    %joined = Apply @join(%parts, " ")
    Return %joined

fn @show(%values: [Value]) -> ()
  start:
    %text = PartialApply @text()
    %texts = Apply @map(%values, %text)
    %line = Apply @join(%texts, " ")
    Apply @print(%line)
    Return ()

fn @main(%args: [str]) -> ()
  start:
    %int = PartialApply @int()
    %real = PartialApply @real()
    %ints = Construct List(140737488355327, 140737488355328, -140737488355328, -140737488355329, -1, 0)
    %made = Apply @map(%ints, %int)
    %a = Construct Variant(Value.Int)(140737488355327)
    %b = Construct Variant(Value.Int)(140737488355328)
    %c = Construct Variant(Value.Int)(-140737488355328)
    %d = Construct Variant(Value.Int)(-140737488355329)
    %written = Construct List(%a, %b, %c, %d)
    %four = Apply @take(%made, 4)
    %same = %four == %written
    Apply @print(%same)
    Apply @show(%made)
    %edges = Construct List(1.727233711018889e-77, 1.7272337110188893e-77, -1.727233711018889e-77, 5e-324, 2.3158417847463237e77, 2.315841784746324e77)
    %packed = Apply @map(%edges, %real)
    %number = PartialApply @number()
    %unpacked = Apply @map(%packed, %number)
    %kept = %edges == %unpacked
    Apply @print(%kept)
    %floats = Construct List(0.0, -0.0, 0.1, -2.5, inf, NaN)
    %reals = Apply @map(%floats, %real)
    Apply @show(%reals)
    %e = Construct Variant(Value.Real)(-0.0)
    %f = Construct Variant(Value.Real)(0.1)
    %g = Construct Variant(Value.Real)(-2.5)
    %h = Construct Variant(Value.Real)(inf)
    %constants = Construct List(%e, %f, %g, %h)
    %middle = Apply @slice(%reals, 1, 5)
    %agree = %constants == %middle
    Apply @print(%agree)
    %none = Apply @is_empty(%args)
    %mix = Construct Variant(Value.Mix)('é', 255, %none)
    %mixed = Construct List(%mix)
    Apply @show(%mixed)
    Return ()
