// Each test here falls just short: one past the end, a list that has shrunk, no lower bound, a sum that may reach the limit.
// flags: --disable inline,bounds
// figure: index_checks_dropped == 0
// figure: overflow_checks_dropped == 0
// out: caught
// out: caught
// out: caught
// out: caught
fn @inclusive(%xs: [int], %i: int) -> int
  start:
    %n = Apply @len(%xs)
    %from_start = %i >= 0
    %up_to_end = %i <= %n
    %inside = %from_start && %up_to_end
    Branch %inside ? read : none
  read:
    %x = Apply @__index(%xs, %i)
    Return %x
  none:
    Return 0

fn @shrinking(%start: [int], %i: int) -> int
  start:
    %first = Apply @__index(%start, %i)
    Jump loop(%start)
  loop: (%xs: [int])
    %shorter = Apply @remove(%xs, %i)
    Jump loop(%shorter)

fn @negative(%xs: [int], %i: int) -> int
  start:
    %n = Apply @len(%xs)
    %inside = %i < %n
    Branch %inside ? read : none
  read:
    %x = Apply @__index(%xs, %i)
    Return %x
  none:
    Return 0

fn @two_more(%i: int, %limit: int) -> int
  start:
    %below = %i < %limit
    Branch %below ? add : none
  add:
    %sum = %i + 2
    Return %sum
  none:
    Return 0

fn @main() -> ()
  start:
    %xs = Construct List(1, 2, 3)
    %a: int = Invoke @inclusive(%xs, 3) normal missed unwind second
  second:
    Apply @print("caught")
    %b: int = Invoke @shrinking(%xs, 1) normal missed unwind third
  third:
    Apply @print("caught")
    %c: int = Invoke @negative(%xs, -1) normal missed unwind fourth
  fourth:
    Apply @print("caught")
    %d: int = Invoke @two_more(9223372036854775806, 9223372036854775807) normal missed unwind last
  last:
    Apply @print("caught")
    Return ()
  missed:
    Return ()
