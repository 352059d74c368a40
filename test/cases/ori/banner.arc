// Under Ori's banner, its meaning of a builtin holds. `#name` keeps the manual's.
// out: ["aéaé", "c"]
// out: ["aéaé", "c"]
// out: ["aéaé", "aéaé"]
// out: ["aéaé", "c"]
// out: ["c"]
// out: ["aéaé", "c"]
// out: ["aéaé", "c", "z"]
// out: ["z", "aéaé", "c"]
// out: index out of bounds: index 2, length 2
// out: ["a", "é", "a", "é"]
// out: ["a", "a", ""]
// out: 2
// out: "aéaé"
// out: Set {}
// exit: 1
// err: index 2, length 2
=== ARC IR after lowering: banner.ori ===
fn @main() -> ()
  start:
    %ab = Apply @repeat("aé", 2)
    %xs = Construct List(%ab, "c")
    %1 = Apply @set(%xs, 2, %ab)
    Apply @show(%1)
    %2 = Apply @set(%xs, -1, %ab)
    Apply @show(%2)
    %3 = Apply @set(%xs, 1, %ab)
    Apply @show(%3)
    %4 = Apply @remove(%xs, 2)
    Apply @show(%4)
    %5 = Apply @remove(%xs, 0)
    Apply @show(%5)
    %6 = Apply @insert(%xs, 3, %ab)
    Apply @show(%6)
    %7 = Apply @insert(%xs, 2, "z")
    Apply @show(%7)
    %8 = Apply @insert(%xs, -4, "z")
    Apply @show(%8)
    %9 = Invoke @updated(%xs, 2, %ab) normal wrong unwind caught9
  caught9:
    Apply @show_panic()
    %10 = Apply @split(%ab, "")
    Apply @show(%10)
    %11 = Apply @split(%ab, "é")
    Apply @show(%11)
    %front = Apply @substring(%ab, 0, 2)
    %back = Apply @substring(%ab, 2, 99)
    %12 = Apply @len(%front)
    Apply @show(%12)
    %13 = %front + %back
    Apply @show(%13)
    %set = Construct Set(%ab)
    %14 = Apply @remove(%set, %ab)
    Apply @show(%14)
    Apply #set(%xs, 2, %ab)
    Return ()
  wrong:
    Return ()

fn @show<T>(%x: T) -> ()
  start:
    %text: str = Apply @debug(%x)
    Apply @print(%text)
    Return ()

fn @show_panic() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
