// A `never` stands for a value of any type, and nothing is leaked on the way to the panic.
// out: 3 apples
// out: negative: -1
fn @fail(%message: str) -> never
  start:
    %stop: never = Apply @panic(%message)
    Return %stop

fn @describe(%n: int) -> str
  start:
    %text = Apply @str(%n)
    %bad = %n < 0
    Branch %bad ? refuse : accept
  refuse:
    %message = "negative: " + %text
    %stop = Apply @fail(%message)
    %pair: (str, [str]) = Construct Tuple(%stop, %stop)
    %first = Project %pair.0
    %longer = %first + %stop
    Apply @print(%longer)
    Jump done(%stop)
  accept:
    Jump done(%text)
  done: (%count: str)
    %result = %count + " apples"
    Return %result

fn @main() -> ()
  start:
    %good = Apply @describe(3)
    Apply @print(%good)
    Invoke @describe(-1) normal missed unwind caught
  missed:
    Unreachable
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
