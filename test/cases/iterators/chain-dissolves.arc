// A map-filter-fold chain becomes one loop, with no closure, no count and no allocation, also across small functions.
// out: 8
// out: 3
// arc-not: Iterator|PartialApply|ApplyIndirect
// arc-not: RcInc
// figure: functions_fused >= 1
// stat: allocs <= 2
fn @size(%word: str) -> int
  start:
    %size = Apply @len(%word)
    Return %size

fn @above(%least: int, %n: int) -> bool
  start:
    %above = %n > %least
    Return %above

fn @add(%sum: int, %n: int) -> int
  start:
    %more = %sum + %n
    Return %more

fn @sizes(%words: [str]) -> Iterator<int>
  start:
    %size = PartialApply @size()
    %sizes: Iterator<int> = Apply @map(%words, %size)
    Return %sizes

fn @total(%numbers: Iterator<int>) -> int
  start:
    %add = PartialApply @add()
    %total = Apply @fold(%numbers, 0, %add)
    Return %total

fn @long_total(%words: [str], %least: int) -> int
  #noalloc
  start:
    %sizes = Apply @sizes(%words)
    %above = PartialApply @above(%least)
    %long = Apply @filter(%sizes, %above)
    %total = Apply @total(%long)
    Return %total

fn @main() -> ()
  start:
    %word = Apply @str(123)
    %words = Construct List("a", %word, "plums")
    %total = Apply @long_total(%words, 1)
    Apply @print(%total)
    %count = Apply @count(%words)
    Apply @print(%count)
    Return ()
