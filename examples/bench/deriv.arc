// Repeated symbolic derivatives of x^x. The argument is how many.
// args: 5
// out: 1 count: 6
// out: 2 count: 22
// out: 3 count: 90
// out: 4 count: 420
// out: 5 count: 2202
// out: done
type Expr = enum { Val(int), Var(str), Add(Expr, Expr), Mul(Expr, Expr), Pow(Expr, Expr), Ln(Expr) }

fn @add(%a: Expr, %b: Expr) -> Expr
  start:
    %a_tag = Project %a.0
    %b_tag = Project %b.0
    Switch %a_tag [0 => a_constant, default => a_other]
  a_constant:
    %n = Project %a.Val.1
    Switch %b_tag [0 => both_constant, default => only_a_constant]
  both_constant:
    %m = Project %b.Val.1
    %sum = %n + %m
    %folded = Construct Variant(Expr.Val)(%sum)
    Return %folded
  only_a_constant:
    Switch %n [0 => just_b, default => b_other]
  just_b:
    Return %b
  a_other:
    Switch %b_tag [0 => only_b_constant, default => b_other]
  only_b_constant:
    %k = Project %b.Val.1
    Switch %k [0 => just_a, default => b_constant]
  just_a:
    Return %a
  b_constant:
    %swapped = Apply @add(%b, %a)
    Return %swapped
  b_other:
    Switch %b_tag [2 => b_nested, default => a_shape]
  b_nested:
    %b_left = Project %b.Add.1
    %b_right = Project %b.Add.2
    %b_left_tag = Project %b_left.0
    Switch %b_left_tag [0 => b_leads_with_constant, default => a_shape]
  b_leads_with_constant:
    %c = Project %b_left.Val.1
    Switch %a_tag [0 => merge_constants, default => lift_constant]
  merge_constants:
    %a_value = Project %a.Val.1
    %merged_value = %a_value + %c
    %merged = Construct Variant(Expr.Val)(%merged_value)
    %with_merged = Apply @add(%merged, %b_right)
    Return %with_merged
  lift_constant:
    %lifted = Construct Variant(Expr.Val)(%c)
    %others = Apply @add(%a, %b_right)
    %with_lifted = Apply @add(%lifted, %others)
    Return %with_lifted
  a_shape:
    Switch %a_tag [2 => a_nested, default => plain]
  a_nested:
    %a_left = Project %a.Add.1
    %a_right = Project %a.Add.2
    %tail = Apply @add(%a_right, %b)
    %rotated = Apply @add(%a_left, %tail)
    Return %rotated
  plain:
    %node = Construct Variant(Expr.Add)(%a, %b)
    Return %node

fn @mul(%a: Expr, %b: Expr) -> Expr
  start:
    %a_tag = Project %a.0
    %b_tag = Project %b.0
    Switch %a_tag [0 => a_constant, default => a_other]
  a_constant:
    %n = Project %a.Val.1
    Switch %b_tag [0 => both_constant, default => only_a_constant]
  both_constant:
    %m = Project %b.Val.1
    %product = %n * %m
    %folded = Construct Variant(Expr.Val)(%product)
    Return %folded
  only_a_constant:
    Switch %n [0 => zero, 1 => just_b, default => b_other]
  zero:
    %nought = Construct Variant(Expr.Val)(0)
    Return %nought
  just_b:
    Return %b
  a_other:
    Switch %b_tag [0 => only_b_constant, default => b_other]
  only_b_constant:
    %k = Project %b.Val.1
    Switch %k [0 => zero, 1 => just_a, default => b_constant]
  just_a:
    Return %a
  b_constant:
    %swapped = Apply @mul(%b, %a)
    Return %swapped
  b_other:
    Switch %b_tag [3 => b_nested, default => a_shape]
  b_nested:
    %b_left = Project %b.Mul.1
    %b_right = Project %b.Mul.2
    %b_left_tag = Project %b_left.0
    Switch %b_left_tag [0 => b_leads_with_constant, default => a_shape]
  b_leads_with_constant:
    %c = Project %b_left.Val.1
    Switch %a_tag [0 => merge_constants, default => lift_constant]
  merge_constants:
    %a_value = Project %a.Val.1
    %merged_value = %a_value * %c
    %merged = Construct Variant(Expr.Val)(%merged_value)
    %with_merged = Apply @mul(%merged, %b_right)
    Return %with_merged
  lift_constant:
    %lifted = Construct Variant(Expr.Val)(%c)
    %others = Apply @mul(%a, %b_right)
    %with_lifted = Apply @mul(%lifted, %others)
    Return %with_lifted
  a_shape:
    Switch %a_tag [3 => a_nested, default => plain]
  a_nested:
    %a_left = Project %a.Mul.1
    %a_right = Project %a.Mul.2
    %tail = Apply @mul(%a_right, %b)
    %rotated = Apply @mul(%a_left, %tail)
    Return %rotated
  plain:
    %node = Construct Variant(Expr.Mul)(%a, %b)
    Return %node

fn @integer_power(%base: int, %exponent: int) -> int
  start:
    Jump loop(%exponent, 1)
  loop: (%left: int, %power: int)
    %more = %left > 0
    Branch %more ? step : done
  step:
    %fewer = %left - 1
    %higher = %power * %base
    Jump loop(%fewer, %higher)
  done:
    Return %power

fn @pow(%a: Expr, %b: Expr) -> Expr
  start:
    %a_tag = Project %a.0
    %b_tag = Project %b.0
    Switch %b_tag [0 => b_constant, default => b_other]
  b_constant:
    %m = Project %b.Val.1
    Switch %a_tag [0 => both_constant, default => only_b_constant]
  both_constant:
    %n = Project %a.Val.1
    %power = Apply @integer_power(%n, %m)
    %folded = Construct Variant(Expr.Val)(%power)
    Return %folded
  only_b_constant:
    Switch %m [0 => one, 1 => just_a, default => plain]
  one:
    %unity = Construct Variant(Expr.Val)(1)
    Return %unity
  just_a:
    Return %a
  b_other:
    Switch %a_tag [0 => only_a_constant, default => plain]
  only_a_constant:
    %k = Project %a.Val.1
    Switch %k [0 => zero, default => plain]
  zero:
    %nought = Construct Variant(Expr.Val)(0)
    Return %nought
  plain:
    %node = Construct Variant(Expr.Pow)(%a, %b)
    Return %node

fn @ln(%a: Expr) -> Expr
  start:
    %tag = Project %a.0
    Switch %tag [0 => constant, default => plain]
  constant:
    %n = Project %a.Val.1
    Switch %n [1 => zero, default => plain]
  zero:
    %nought = Construct Variant(Expr.Val)(0)
    Return %nought
  plain:
    %node = Construct Variant(Expr.Ln)(%a)
    Return %node

fn @derive(%x: str, %e: Expr) -> Expr
  start:
    %tag = Project %e.0
    Switch %tag [0 => zero, 1 => variable, 2 => sum, 3 => product, 4 => power, default => logarithm]
  zero:
    %nought = Construct Variant(Expr.Val)(0)
    Return %nought
  variable:
    %name = Project %e.Var.1
    %same = %x == %name
    Branch %same ? one : zero
  one:
    %unity = Construct Variant(Expr.Val)(1)
    Return %unity
  sum:
    %sf = Project %e.Add.1
    %sg = Project %e.Add.2
    %dsf = Apply @derive(%x, %sf)
    %dsg = Apply @derive(%x, %sg)
    %of_sum = Apply @add(%dsf, %dsg)
    Return %of_sum
  product:
    %mf = Project %e.Mul.1
    %mg = Project %e.Mul.2
    %dmg = Apply @derive(%x, %mg)
    %first = Apply @mul(%mf, %dmg)
    %dmf = Apply @derive(%x, %mf)
    %second = Apply @mul(%mg, %dmf)
    %of_product = Apply @add(%first, %second)
    Return %of_product
  power:
    %f = Project %e.Pow.1
    %g = Project %e.Pow.2
    %itself = Apply @pow(%f, %g)
    %df = Apply @derive(%x, %f)
    %scaled = Apply @mul(%g, %df)
    %minus_one = Construct Variant(Expr.Val)(-1)
    %inverse = Apply @pow(%f, %minus_one)
    %by_base = Apply @mul(%scaled, %inverse)
    %log = Apply @ln(%f)
    %dg = Apply @derive(%x, %g)
    %by_exponent = Apply @mul(%log, %dg)
    %rate = Apply @add(%by_base, %by_exponent)
    %of_power = Apply @mul(%itself, %rate)
    Return %of_power
  logarithm:
    %lf = Project %e.Ln.1
    %dlf = Apply @derive(%x, %lf)
    %negative_one = Construct Variant(Expr.Val)(-1)
    %reciprocal = Apply @pow(%lf, %negative_one)
    %of_logarithm = Apply @mul(%dlf, %reciprocal)
    Return %of_logarithm

fn @leaves(%e: Expr) -> int
  start:
    %tag = Project %e.0
    Switch %tag [2 => sum, 3 => product, 4 => power, 5 => logarithm, default => leaf]
  leaf:
    Return 1
  sum:
    %sum_f = Project %e.Add.1
    %sum_g = Project %e.Add.2
    %sum_left = Apply @leaves(%sum_f)
    %sum_right = Apply @leaves(%sum_g)
    %in_sum = %sum_left + %sum_right
    Return %in_sum
  product:
    %product_f = Project %e.Mul.1
    %product_g = Project %e.Mul.2
    %product_left = Apply @leaves(%product_f)
    %product_right = Apply @leaves(%product_g)
    %in_product = %product_left + %product_right
    Return %in_product
  power:
    %power_f = Project %e.Pow.1
    %power_g = Project %e.Pow.2
    %power_left = Apply @leaves(%power_f)
    %power_right = Apply @leaves(%power_g)
    %in_power = %power_left + %power_right
    Return %in_power
  logarithm:
    %operand = Project %e.Ln.1
    %in_logarithm = Apply @leaves(%operand)
    Return %in_logarithm

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 10)
    %x = Construct Variant(Expr.Var)("x")
    %initial = Apply @pow(%x, %x)
    Jump loop(1, %initial)
  loop: (%step: int, %e: Expr)
    %more = %step <= %n
    Branch %more ? body : done
  body:
    %derived = Apply @derive("x", %e)
    %count = Apply @leaves(%derived)
    %step_text = Apply @str(%step)
    %count_text = Apply @str(%count)
    %label = %step_text + " count: "
    %line = %label + %count_text
    Apply @print(%line)
    %next = %step + 1
    Jump loop(%next, %derived)
  done:
    Apply @print("done")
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
