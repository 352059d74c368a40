// An interpreter that turns a syntax tree into closures and then runs them. Its program adds up the lengths of the
// Collatz sequences of the numbers below the argument.
// args: 30
// out: 423
type Op = enum { Add, Mul, Div, Rem, Less }
type Expr = enum { Number(int), Load(int), Binary(Op, Expr, Expr) }
type Stmt = enum { Store(int, Expr), Block([Stmt]), If(Expr, Stmt, Stmt), While(Expr, Stmt) }

fn @run_number(%n: int, %vars: [int]) -> int
  start:
    Return %n

fn @run_load(%slot: int, %vars: [int]) -> int
  start:
    %value = Apply @__index(%vars, %slot)
    Return %value

fn @run_add(%left: ([int]) -> int, %right: ([int]) -> int, %vars: [int]) -> int
  start:
    %a = ApplyIndirect %left(%vars)
    %b = ApplyIndirect %right(%vars)
    %value = %a + %b
    Return %value

fn @run_mul(%left: ([int]) -> int, %right: ([int]) -> int, %vars: [int]) -> int
  start:
    %a = ApplyIndirect %left(%vars)
    %b = ApplyIndirect %right(%vars)
    %value = %a * %b
    Return %value

fn @run_div(%left: ([int]) -> int, %right: ([int]) -> int, %vars: [int]) -> int
  start:
    %a = ApplyIndirect %left(%vars)
    %b = ApplyIndirect %right(%vars)
    %value = %a / %b
    Return %value

fn @run_rem(%left: ([int]) -> int, %right: ([int]) -> int, %vars: [int]) -> int
  start:
    %a = ApplyIndirect %left(%vars)
    %b = ApplyIndirect %right(%vars)
    %value = %a % %b
    Return %value

fn @run_less(%left: ([int]) -> int, %right: ([int]) -> int, %vars: [int]) -> int
  start:
    %a = ApplyIndirect %left(%vars)
    %b = ApplyIndirect %right(%vars)
    %holds = %a < %b
    %value = Apply @int(%holds)
    Return %value

fn @run_store(%slot: int, %source: ([int]) -> int, %vars: [int]) -> [int]
  start:
    %value = ApplyIndirect %source(%vars)
    %changed = Apply @set(%vars, %slot, %value)
    Return %changed

fn @run_block(%steps: [([int]) -> [int]], %initial: [int]) -> [int]
  start:
    %count = Apply @len(%steps)
    Jump loop(0, %initial)
  loop: (%i: int, %vars: [int])
    %more = %i < %count
    Branch %more ? body : done
  body:
    %step = Apply @__index(%steps, %i)
    %changed = ApplyIndirect %step(%vars)
    %next = %i + 1
    Jump loop(%next, %changed)
  done:
    Return %vars

fn @run_if(%test: ([int]) -> int, %yes: ([int]) -> [int], %no: ([int]) -> [int], %vars: [int]) -> [int]
  start:
    %value = ApplyIndirect %test(%vars)
    %holds = %value != 0
    Branch %holds ? then : otherwise
  then:
    %after_yes = ApplyIndirect %yes(%vars)
    Return %after_yes
  otherwise:
    %after_no = ApplyIndirect %no(%vars)
    Return %after_no

fn @run_while(%test: ([int]) -> int, %step: ([int]) -> [int], %initial: [int]) -> [int]
  start:
    Jump loop(%initial)
  loop: (%vars: [int])
    %value = ApplyIndirect %test(%vars)
    %holds = %value != 0
    Branch %holds ? body : done
  body:
    %changed = ApplyIndirect %step(%vars)
    Jump loop(%changed)
  done:
    Return %vars

fn @compile_expr(%e: Expr) -> ([int]) -> int
  start:
    %tag = Project %e.0
    Switch %tag [0 => number, 1 => load, default => binary]
  number:
    %n = Project %e.Number.1
    %constant = PartialApply @run_number(%n)
    Return %constant
  load:
    %slot = Project %e.Load.1
    %loader = PartialApply @run_load(%slot)
    Return %loader
  binary:
    %op = Project %e.Binary.1
    %a = Project %e.Binary.2
    %b = Project %e.Binary.3
    %left = Apply @compile_expr(%a)
    %right = Apply @compile_expr(%b)
    %which = Project %op.0
    Switch %which [0 => add, 1 => mul, 2 => divide, 3 => rem, default => less]
  add:
    %add_code = PartialApply @run_add(%left, %right)
    Return %add_code
  mul:
    %mul_code = PartialApply @run_mul(%left, %right)
    Return %mul_code
  divide:
    %div_code = PartialApply @run_div(%left, %right)
    Return %div_code
  rem:
    %rem_code = PartialApply @run_rem(%left, %right)
    Return %rem_code
  less:
    %less_code = PartialApply @run_less(%left, %right)
    Return %less_code

fn @compile_stmt(%s: Stmt) -> ([int]) -> [int]
  start:
    %tag = Project %s.0
    Switch %tag [0 => store, 1 => block, 2 => choice, default => repetition]
  store:
    %slot = Project %s.Store.1
    %value = Project %s.Store.2
    %source = Apply @compile_expr(%value)
    %store_code = PartialApply @run_store(%slot, %source)
    Return %store_code
  block:
    %statements = Project %s.Block.1
    %compiler = PartialApply @compile_stmt()
    %steps = Apply @map(%statements, %compiler)
    %block_code = PartialApply @run_block(%steps)
    Return %block_code
  choice:
    %condition = Project %s.If.1
    %then = Project %s.If.2
    %otherwise = Project %s.If.3
    %test = Apply @compile_expr(%condition)
    %yes = Apply @compile_stmt(%then)
    %no = Apply @compile_stmt(%otherwise)
    %if_code = PartialApply @run_if(%test, %yes, %no)
    Return %if_code
  repetition:
    %guard = Project %s.While.1
    %body = Project %s.While.2
    %goes_on = Apply @compile_expr(%guard)
    %step = Apply @compile_stmt(%body)
    %while_code = PartialApply @run_while(%goes_on, %step)
    Return %while_code

// The variables are 0: total, 1: i, 2: x.
//   while i < limit { x = i; while 1 < x { if x % 2 { x = x * 3 + 1 } else { x = x / 2 }; total += 1 }; i += 1 }
fn @program(%limit: int) -> Stmt
  start:
    %add = Construct Variant(Op.Add)()
    %mul = Construct Variant(Op.Mul)()
    %div = Construct Variant(Op.Div)()
    %rem = Construct Variant(Op.Rem)()
    %less = Construct Variant(Op.Less)()
    %total = Construct Variant(Expr.Load)(0)
    %i = Construct Variant(Expr.Load)(1)
    %x = Construct Variant(Expr.Load)(2)
    %one = Construct Variant(Expr.Number)(1)
    %two = Construct Variant(Expr.Number)(2)
    %three = Construct Variant(Expr.Number)(3)
    %end = Construct Variant(Expr.Number)(%limit)
    %is_odd = Construct Variant(Expr.Binary)(%rem, %x, %two)
    %tripled = Construct Variant(Expr.Binary)(%mul, %x, %three)
    %raised = Construct Variant(Expr.Binary)(%add, %tripled, %one)
    %halved = Construct Variant(Expr.Binary)(%div, %x, %two)
    %rise = Construct Variant(Stmt.Store)(2, %raised)
    %fall = Construct Variant(Stmt.Store)(2, %halved)
    %move = Construct Variant(Stmt.If)(%is_odd, %rise, %fall)
    %next_total = Construct Variant(Expr.Binary)(%add, %total, %one)
    %tally = Construct Variant(Stmt.Store)(0, %next_total)
    %inner_steps = Construct List(%move, %tally)
    %inner_body = Construct Variant(Stmt.Block)(%inner_steps)
    %above_one = Construct Variant(Expr.Binary)(%less, %one, %x)
    %inner = Construct Variant(Stmt.While)(%above_one, %inner_body)
    %begin = Construct Variant(Stmt.Store)(2, %i)
    %next_i = Construct Variant(Expr.Binary)(%add, %i, %one)
    %advance = Construct Variant(Stmt.Store)(1, %next_i)
    %outer_steps = Construct List(%begin, %inner, %advance)
    %outer_body = Construct Variant(Stmt.Block)(%outer_steps)
    %below_limit = Construct Variant(Expr.Binary)(%less, %i, %end)
    %outer = Construct Variant(Stmt.While)(%below_limit, %outer_body)
    Return %outer

fn @main(%args: [str]) -> ()
  start:
    %limit = Apply @size_argument(%args, 150000)
    %tree = Apply @program(%limit)
    %code = Apply @compile_stmt(%tree)
    %zeros = Apply @filled(3, 0)
    %vars = ApplyIndirect %code(%zeros)
    %total = Apply @__index(%vars, 0)
    Apply @print(%total)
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
