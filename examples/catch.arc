// Invoke turns a panic into a jump. What the abandoned frames held is released on the way.
// out: 20
// out: failed: division by zero
fn @average(%xs: [int]) -> int
  start:
    %adder = PartialApply @add()
    %total = Apply @fold(%xs, 0, %adder)
    %count = Apply @len(%xs)
    %average = %total / %count
    Return %average

fn @add(%a: int, %b: int) -> int
  start:
    %sum = %a + %b
    Return %sum

fn @report(%xs: [int]) -> ()
  start:
    %average = Invoke @average(%xs) normal fine unwind failed
  fine:
    Apply @print(%average)
    Return ()
  failed:
    %message = Apply @ori_catch_recover()
    %line = "failed: " + %message
    Apply @print(%line)
    Return ()

fn @main() -> ()
  start:
    %some = Construct List(10, 20, 30)
    Apply @report(%some)
    %none = Apply @skip(%some, 3)
    Apply @report(%none)
    Return ()
