// A closure is a function with its first parameters fixed. Closures can be returned, stored and captured in turn.
// out: 15
// out: 30
fn @add(%amount: int, %n: int) -> int
  start:
    %sum = %n + %amount
    Return %sum

fn @scale(%factor: int, %n: int) -> int
  start:
    %product = %n * %factor
    Return %product

fn @one_then_other(%first: (int) -> int, %second: (int) -> int, %n: int) -> int
  start:
    %between = ApplyIndirect %first(%n)
    %result = ApplyIndirect %second(%between)
    Return %result

fn @compose(%first: (int) -> int, %second: (int) -> int) -> (int) -> int
  start:
    %both = PartialApply @one_then_other(%first, %second)
    Return %both

fn @main() -> ()
  start:
    %add_five = PartialApply @add(5)
    %double = PartialApply @scale(2)
    %fifteen = ApplyIndirect %add_five(10)
    Apply @print(%fifteen)
    %pipeline = Apply @compose(%add_five, %double)
    %thirty = ApplyIndirect %pipeline(10)
    Apply @print(%thirty)
    Return ()
