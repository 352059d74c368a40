// A temporary that is mapped stays in its arena, and so does one that is made from a borrowed list.
// flags: --disable inline
// figure: lists_rebuilt_in_place == 0
// figure: sites_heap <= 2
// out: 4
fn @double(%n: int) -> int
  start:
    %twice = %n * 2
    Return %twice

fn @twos(%count: int) -> [int]
  start:
    %ones = Apply @filled(%count, 1)
    %double = PartialApply @double()
    %twos = Apply @map(%ones, %double)
    Return %twos

fn @first_doubled(%xs: [int]) -> int
  start:
    %double = PartialApply @double()
    %doubled = Apply @map(%xs, %double)
    %first = Apply @__index(%doubled, 0)
    Return %first

fn @main() -> ()
  start:
    %twos = Apply @twos(5)
    %first = Apply @first_doubled(%twos)
    Apply @print(%first)
    Return ()
