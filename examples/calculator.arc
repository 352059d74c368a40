// Evaluates its arguments as a postfix formula, with errors as values and an exit code.
// args: 6
// args: 3
// args: 4
// args: +
// args: x
// out: 42
fn @step(%stack: [int], %token: str) -> result<[int], str>
  start:
    %parsed = Apply @parse_int(%token)
    %tag = Project %parsed.0
    Switch %tag [0 => number, default => operator]
  number:
    %n = Project %parsed.Some.1
    Jump put(%stack, %n)
  operator:
    %depth = Apply @len(%stack)
    %too_few = %depth < 2
    Branch %too_few ? refuse : pop
  pop:
    %top = %depth - 1
    %under = %depth - 2
    %a = Apply @__index(%stack, %under)
    %b = Apply @__index(%stack, %top)
    %rest = Apply @take(%stack, %under)
    %is_plus = %token == "+"
    Branch %is_plus ? add : not_plus
  add:
    %sum = %a + %b
    Jump put(%rest, %sum)
  not_plus:
    %is_times = %token == "x"
    Branch %is_times ? multiply : refuse
  multiply:
    %product = %a * %b
    Jump put(%rest, %product)
  put: (%below: [int], %value: int)
    %pushed = Apply @push(%below, %value)
    %ok: result<[int], str> = Construct Variant(Result.Ok)(%pushed)
    Return %ok
  refuse:
    %message = "cannot apply " + %token
    %error: result<[int], str> = Construct Variant(Result.Err)(%message)
    Return %error

fn @main(%tokens: [str]) -> int
  start:
    %count = Apply @len(%tokens)
    %zero = Construct List(0)
    Jump loop(0, %zero)
  loop: (%i: int, %stack: [int])
    %more = %i < %count
    Branch %more ? body : done
  body:
    %token = Apply @__index(%tokens, %i)
    %outcome = Apply @step(%stack, %token)
    %tag = Project %outcome.0
    Switch %tag [0 => go_on, default => failed]
  go_on:
    %changed = Project %outcome.Ok.1
    %next = %i + 1
    Jump loop(%next, %changed)
  failed:
    %message = Project %outcome.Err.1
    Apply @print(%message)
    Return 1
  done:
    %top = Apply @last(%stack)
    %answer = Project %top.Some.1
    Apply @print(%answer)
    Return 0
