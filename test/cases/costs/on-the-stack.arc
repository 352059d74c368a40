// A list in a stack slot slides within it, and each turn starts from the slot again.
// out: 4
// out: 40
// out: 5
// out: 39
// explain: stack: \[int\]
// stat: allocs == 0
// stat: copied_bytes == 0
fn @main() -> ()
  start:
    Jump loop(3)
  loop: (%n: int)
    %xs = Construct List(%n, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43)
    %some = Apply @skip(%xs, %n)
    %rest = Apply @remove(%some, 0)
    %head = Apply @__index(%rest, 0)
    Apply @print(%head)
    %length = Apply @len(%rest)
    Apply @print(%length)
    %next = %n + 1
    %more = %next < 5
    Branch %more ? again : done
  again:
    Jump loop(%next)
  done:
    Return ()
