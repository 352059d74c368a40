// A loop over a range, or over an enumerated list, is a counted loop, so its indexes are checked once.
// out: 0,10,40
// out: 50
// figure: bounds_checks_hoisted == 2
fn @weigh(%target: [int], %entry: (int, int)) -> [int]
  start:
    %index = Project %entry.0
    %x = Project %entry.1
    %product = %index * %x
    %changed = Apply @set(%target, %index, %product)
    Return %changed

fn @add_at(%xs: [int], %sum: int, %index: int) -> int
  start:
    %x = Apply @__index(%xs, %index)
    %more = %sum + %x
    Return %more

fn @main() -> ()
  start:
    %xs = Construct List(5, 10, 20)
    %length = Apply @len(%xs)
    %zeros = Apply @filled(%length, 0)
    %entries = Apply @enumerate(%xs)
    %weigh = PartialApply @weigh()
    %weighed = Apply @fold(%entries, %zeros, %weigh)
    %all = Apply @iter(%weighed)
    %text = Apply @join(%all, ",")
    Apply @print(%text)
    %indexes: range<int> = Construct Tuple(1, %length, 1, 0)
    %add_at = PartialApply @add_at(%weighed)
    %sum = Apply @fold(%indexes, 0, %add_at)
    Apply @print(%sum)
    Return ()
