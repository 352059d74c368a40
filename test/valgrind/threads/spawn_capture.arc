// Two tasks and the main thread each update their own version of one captured list, so all three copy it and retain
// its strings at once. Whichever finishes last frees it.
// out: 1800
fn @extend_often(%words: [str]) -> int
  start:
    Jump loop(0, 0)
  loop: (%i: int, %total: int)
    %more = %i < 200
    Branch %more ? body : done
  body:
    %word = Apply @str(%i)
    %longer = Apply @push(%words, %word)
    %length = Apply @len(%longer)
    %sum = %total + %length
    %next = %i + 1
    Jump loop(%next, %sum)
  done:
    Return %total

fn @main() -> ()
  start:
    %left = Apply @repeat("left", 8)
    %right = Apply @repeat("right", 8)
    %words = Construct List(%left, %right)
    %job = PartialApply @extend_often(%words)
    %first = Apply @spawn(%job)
    %second = Apply @spawn(%job)
    %own = Apply @extend_often(%words)
    %one = Apply @join(%first)
    %two = Apply @join(%second)
    %both = %one + %two
    %total = %both + %own
    Apply @print(%total)
    Return ()
