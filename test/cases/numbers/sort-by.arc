// `sort_by` is stable and leaves a shared list alone. A comparison that panics or contradicts itself loses nothing.
// out: a,d,bb,ee,cc,fff,gggg
// out: bb,a,gggg,ee,fff,d,cc
// out: 7
// out: a,bb,cc,d,ee,fff,gggg
// out: too long
// out: cc,a,gggg,ee,fff,d,bb
// out: bb,a,gggg,ee,fff,d,cc
// out: index out of bounds: index 7, length 7
// out: index out of bounds: index -1, length 7
fn @shorter(%limit: int, %a: str, %b: str) -> bool
  start:
    %left = Apply @len(%a)
    %right = Apply @len(%b)
    %sum = %left + %right
    %fine = %sum < %limit
    Branch %fine ? compare : failed
  failed:
    Apply @panic("too long")
    Unreachable
  compare:
    %less = %left < %right
    Return %less

fn @always(%a: str, %b: str) -> bool
  start:
    Return true

fn @words() -> [str]
  start:
    %words = Apply @split("bb,a,gggg,ee,fff,d,cc", ",")
    Return %words

fn @show(%words: [str]) -> ()
  start:
    %text = Apply @join(%words, ",")
    Apply @print(%text)
    Return ()

fn @say_why() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @main() -> ()
  start:
    %words = Apply @words()
    %by_length = PartialApply @shorter(100)
    %sorted = Apply @sort_by(%words, %by_length)
    Apply @show(%sorted)
    Apply @show(%words)
    %liar = PartialApply @always()
    %mixed = Apply @sort_by(%sorted, %liar)
    %count = Apply @len(%mixed)
    Apply @print(%count)
    %all = Apply @sort(%mixed)
    Apply @show(%all)
    %fussy = PartialApply @shorter(7)
    %fresh = Apply @words()
    %a = Invoke @sort_by(%fresh, %fussy) normal done unwind swapping
  swapping:
    Apply @say_why()
    %swapped = Apply @swap(%words, 0, 6)
    Apply @show(%swapped)
    %same = Apply @swap(%words, 2, 2)
    Apply @show(%same)
    %b = Invoke @swap(%same, 0, 7) normal done unwind twice_outside
  twice_outside:
    Apply @say_why()
    %c = Invoke @swap(%swapped, -1, -1) normal done unwind last
  last:
    Apply @say_why()
    Return ()
  done:
    Return ()
