// A list whose elements a loop replaces has its length loaded before the loop, even in a branch and if it is copied.
// One that the loop lengthens, or swaps for another, has it loaded each time.
// flags: --disable inline,bounds
// out: 3
// out: 6
// out: 7
// ll: ^start\.\d+:\n  (%length\.\d+) = load[^]*?icmp uge i64 %i\.\d+, \1\b[^]*?icmp uge i64 %i\.\d+, \1\b
// ll: ^changes\.\d+:\n.*%length\.\d+ = load
fn @mark(%start: [int]) -> int
  start:
    Jump loop(0, %start)
  loop: (%i: int, %xs: [int])
    %next = %i + 1
    Switch %i [0 => passes, 3 => replaced, default => replaces]
  passes:
    Jump loop(%next, %xs)
  replaces:
    %set = Apply @set(%xs, %i, %i)
    %read = Apply @__index(%set, %i)
    %after = %read + 1
    Jump loop(%after, %set)
  replaced:
    %length = Apply @len(%xs)
    Return %length

fn @lengthen(%start: [int]) -> int
  start:
    Jump loop(%start)
  loop: (%xs: [int])
    %length = Apply @len(%xs)
    %more = %length < 6
    Branch %more ? grows : done
  grows:
    %longer = Apply @push(%xs, 0)
    Jump loop(%longer)
  done:
    Return %length

fn @alternate(%short: [int], %long: [int]) -> int
  start:
    Jump loop(0, %short, %long)
  loop: (%sum: int, %xs: [int], %ys: [int])
    %more = %sum < 6
    Branch %more ? changes : done
  changes:
    %length = Apply @len(%xs)
    %total = %sum + %length
    Jump loop(%total, %ys, %xs)
  done:
    Return %sum

fn @main() -> ()
  start:
    %three = Apply @filled(3, 0)
    %four = Apply @filled(4, 0)
    %marked = Apply @mark(%three)
    Apply @print(%marked)
    %grown = Apply @lengthen(%three)
    Apply @print(%grown)
    %sum = Apply @alternate(%three, %four)
    Apply @print(%sum)
    Return ()
