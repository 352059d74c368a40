// Reassociates a huge sum and folds its constants. The argument is the sum's depth.
// At the usual depth it recurses a million frames deep, so run it with `ulimit -s unlimited`.
// args: 8
// out: 537
// out: 537
type Expr = enum { Var(int), Val(int), Add(Expr, Expr), Mul(Expr, Expr) }

fn @generate(%depth: int, %seed: int) -> Expr
  start:
    %at_bottom = %depth <= 0
    Branch %at_bottom ? leaf : sum
  leaf:
    %is_variable = %seed == 0
    Branch %is_variable ? variable : constant
  variable:
    %var = Construct Variant(Expr.Var)(1)
    Return %var
  constant:
    %val = Construct Variant(Expr.Val)(%seed)
    Return %val
  sum:
    %lower = %depth - 1
    %up = %seed + 1
    %left = Apply @generate(%lower, %up)
    %down = %seed - 1
    %negative = %down < 0
    %floored = Select %negative ? 0 : %down
    %right = Apply @generate(%lower, %floored)
    %node = Construct Variant(Expr.Add)(%left, %right)
    Return %node

fn @evaluate(%e: Expr) -> int
  start:
    %tag = Project %e.0
    Switch %tag [0 => variable, 1 => constant, 2 => sum, default => product]
  variable:
    Return 0
  constant:
    %value = Project %e.Val.1
    Return %value
  sum:
    %sum_left = Project %e.Add.1
    %sum_right = Project %e.Add.2
    %sum_a = Apply @evaluate(%sum_left)
    %sum_b = Apply @evaluate(%sum_right)
    %added = %sum_a + %sum_b
    Return %added
  product:
    %product_left = Project %e.Mul.1
    %product_right = Project %e.Mul.2
    %product_a = Apply @evaluate(%product_left)
    %product_b = Apply @evaluate(%product_right)
    %multiplied = %product_a * %product_b
    Return %multiplied

fn @append_sum(%a: Expr, %b: Expr) -> Expr
  start:
    %tag = Project %a.0
    Switch %tag [2 => nested, default => last]
  nested:
    %left = Project %a.Add.1
    %right = Project %a.Add.2
    %longer = Apply @append_sum(%right, %b)
    %rebuilt = Construct Variant(Expr.Add)(%left, %longer)
    Return %rebuilt
  last:
    %joined = Construct Variant(Expr.Add)(%a, %b)
    Return %joined

fn @append_product(%a: Expr, %b: Expr) -> Expr
  start:
    %tag = Project %a.0
    Switch %tag [3 => nested, default => last]
  nested:
    %left = Project %a.Mul.1
    %right = Project %a.Mul.2
    %longer = Apply @append_product(%right, %b)
    %rebuilt = Construct Variant(Expr.Mul)(%left, %longer)
    Return %rebuilt
  last:
    %joined = Construct Variant(Expr.Mul)(%a, %b)
    Return %joined

fn @reassociate(%e: Expr) -> Expr
  start:
    %tag = Project %e.0
    Switch %tag [2 => sum, 3 => product, default => leaf]
  leaf:
    Return %e
  sum:
    %sum_left = Project %e.Add.1
    %sum_right = Project %e.Add.2
    %sum_a = Apply @reassociate(%sum_left)
    %sum_b = Apply @reassociate(%sum_right)
    %sum_chain = Apply @append_sum(%sum_a, %sum_b)
    Return %sum_chain
  product:
    %product_left = Project %e.Mul.1
    %product_right = Project %e.Mul.2
    %product_a = Apply @reassociate(%product_left)
    %product_b = Apply @reassociate(%product_right)
    %product_chain = Apply @append_product(%product_a, %product_b)
    Return %product_chain

fn @fold_constants(%e: Expr) -> Expr
  start:
    %tag = Project %e.0
    Switch %tag [2 => sum, 3 => product, default => leaf]
  leaf:
    Return %e
  sum:
    %sum_left = Project %e.Add.1
    %sum_right = Project %e.Add.2
    %sum_a = Apply @fold_constants(%sum_left)
    %sum_b = Apply @fold_constants(%sum_right)
    %sum_a_tag = Project %sum_a.0
    Switch %sum_a_tag [1 => sum_of_constant, default => sum_plain]
  sum_of_constant:
    %sum_n = Project %sum_a.Val.1
    %sum_b_tag = Project %sum_b.0
    Switch %sum_b_tag [1 => sum_of_constants, 2 => sum_nested, default => sum_plain]
  sum_of_constants:
    %sum_m = Project %sum_b.Val.1
    %sum_value = %sum_n + %sum_m
    %sum_folded = Construct Variant(Expr.Val)(%sum_value)
    Return %sum_folded
  sum_nested:
    %sum_x = Project %sum_b.Add.1
    %sum_y = Project %sum_b.Add.2
    %sum_y_tag = Project %sum_y.0
    Switch %sum_y_tag [1 => sum_constant_last, default => sum_try_first]
  sum_constant_last:
    %sum_last = Project %sum_y.Val.1
    %sum_with_last = %sum_n + %sum_last
    %sum_from_last = Construct Variant(Expr.Val)(%sum_with_last)
    %sum_keeping_x = Construct Variant(Expr.Add)(%sum_from_last, %sum_x)
    Return %sum_keeping_x
  sum_try_first:
    %sum_x_tag = Project %sum_x.0
    Switch %sum_x_tag [1 => sum_constant_first, default => sum_plain]
  sum_constant_first:
    %sum_first = Project %sum_x.Val.1
    %sum_with_first = %sum_n + %sum_first
    %sum_from_first = Construct Variant(Expr.Val)(%sum_with_first)
    %sum_keeping_y = Construct Variant(Expr.Add)(%sum_from_first, %sum_y)
    Return %sum_keeping_y
  sum_plain:
    %sum_node = Construct Variant(Expr.Add)(%sum_a, %sum_b)
    Return %sum_node
  product:
    %product_left = Project %e.Mul.1
    %product_right = Project %e.Mul.2
    %product_a = Apply @fold_constants(%product_left)
    %product_b = Apply @fold_constants(%product_right)
    %product_a_tag = Project %product_a.0
    Switch %product_a_tag [1 => product_of_constant, default => product_plain]
  product_of_constant:
    %product_n = Project %product_a.Val.1
    %product_b_tag = Project %product_b.0
    Switch %product_b_tag [1 => product_of_constants, 3 => product_nested, default => product_plain]
  product_of_constants:
    %product_m = Project %product_b.Val.1
    %product_value = %product_n * %product_m
    %product_folded = Construct Variant(Expr.Val)(%product_value)
    Return %product_folded
  product_nested:
    %product_x = Project %product_b.Mul.1
    %product_y = Project %product_b.Mul.2
    %product_y_tag = Project %product_y.0
    Switch %product_y_tag [1 => product_constant_last, default => product_try_first]
  product_constant_last:
    %product_last = Project %product_y.Val.1
    %product_with_last = %product_n * %product_last
    %product_from_last = Construct Variant(Expr.Val)(%product_with_last)
    %product_keeping_x = Construct Variant(Expr.Mul)(%product_from_last, %product_x)
    Return %product_keeping_x
  product_try_first:
    %product_x_tag = Project %product_x.0
    Switch %product_x_tag [1 => product_constant_first, default => product_plain]
  product_constant_first:
    %product_first = Project %product_x.Val.1
    %product_with_first = %product_n * %product_first
    %product_from_first = Construct Variant(Expr.Val)(%product_with_first)
    %product_keeping_y = Construct Variant(Expr.Mul)(%product_from_first, %product_y)
    Return %product_keeping_y
  product_plain:
    %product_node = Construct Variant(Expr.Mul)(%product_a, %product_b)
    Return %product_node

fn @main(%args: [str]) -> ()
  start:
    %depth = Apply @size_argument(%args, 20)
    %e = Apply @generate(%depth, 1)
    %before = Apply @evaluate(%e)
    %chain = Apply @reassociate(%e)
    %folded = Apply @fold_constants(%chain)
    %after = Apply @evaluate(%folded)
    Apply @print(%before)
    Apply @print(%after)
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
