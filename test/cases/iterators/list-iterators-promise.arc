// Where all iterators are over lists, one that comes from out of sight is cut and folded with no allocation.
// out: 5
// arc-not: ApplyIndirect
fn @add(%sum: int, %n: int) -> int
  start:
    %more = %sum + %n
    Return %more

fn @middle(%it: Iterator<int>) -> int
  #noalloc
  start:
    %later = Apply @skip(%it, 1)
    %two = Apply @take(%later, 2)
    %add = PartialApply @add()
    %sum = Apply @fold(%two, 0, %add)
    Return %sum

fn @round_trip(%xs: [int]) -> [int]
  #nocopy
  start:
    %it = Apply @iter(%xs)
    %same = Apply @collect(%it)
    Return %same

fn @main() -> ()
  start:
    %xs = Construct List(1, 2, 3, 4)
    %same = Apply @round_trip(%xs)
    %it = Apply @iter(%same)
    %sum = Apply @middle(%it)
    Apply @print(%sum)
    Return ()
