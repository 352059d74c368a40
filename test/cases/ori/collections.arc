// Ori's methods of strings, lists, maps, sets, ranges and tuples, and their text.
// out: "é x"
// out: ""
// out: "STRASSE Ǆ ʼN FFI Ā𐐀"
// out: "straße ǆ ŉ ﬃ ā𐐨"
// out: "ZZ@[`{ ÀĀĀİ ΟΔΟΣ Σ ΑΣ́Α ΑΣ."
// out: "zz@[`{ àāāi̇ οδος σ ασ́α ας."
// out: "ababababa"
// out: "-h-é-"
// out: "a\\\"\\\\\\n'\\0"
// out: '\''
// out: '"'
// out: "l"
// out: index out of bounds: index 5, length 5
// out: "aba"
// out: ['�', '�', '�']
// out: 3
// out: Some("abab")
// out: ["abab"]
// out: []
// out: ["abab", "c", "abab"]
// out: ["abab", "c", "abab", "abab", "c", "abab"]
// out: []
// out: "[abab, c, abab]; [abab, c, abab]"
// out: ["abab", "abab", "c"]
// out: [-7.5, -1, 0.5, 2.25, 2.25, 3.5, 9]
// out: [-1, 0, -0, 0]
// out: [[], ["abab", "c"], ["abab", "c", "abab"]]
// out: 5335428920927511545
// out: {k\n: "abab", l: "abab", z: "2"}
// out: "{l: abab, z: 2}"
// out: -5416314430537246069
// out: Set {"abab", "y", "c", "d"}
// out: Set {"c"}
// out: Set {"abab", "y"}
// out: Set {}
// out: ["abab", "y", "c"]
// out: 5
// out: 3
// out: 0
// out: true
// out: false
// out: false
// out: true
// out: false
// out: true
// out: 4
// out: "(0x0a, c, (), [abab, c, abab])"
// out: (10, 'c', (), ["abab", "c", "abab"])
// out: Less
// out: 11093821997646
// out: (0, "", [], {}, None, false)
// out: index out of bounds: index 3, length 3
// out: empty separator
fn @main() -> ()
  start:
    %ab = Apply @repeat("ab", 2)
    %1 = Apply @trim(" \t é x\r\n")
    Apply @show(%1)
    %2 = Apply @trim("  ")
    Apply @show(%2)
    %3 = Apply @to_uppercase("straße ǆ ŉ ﬃ ā𐐨")
    Apply @show(%3)
    %4 = Apply @to_lowercase("straße ǆ ŉ ﬃ ā𐐨")
    Apply @show(%4)
    %5 = Apply @to_uppercase("Zz@[`{ ÀĀāİ ΟΔΟΣ Σ ΑΣ́Α ΑΣ.")
    Apply @show(%5)
    %6 = Apply @to_lowercase("Zz@[`{ ÀĀāİ ΟΔΟΣ Σ ΑΣ́Α ΑΣ.")
    Apply @show(%6)
    %7 = Apply @replace("aaaaa", "aa", %ab)
    Apply @show(%7)
    %8 = Apply @replace("hé", "", "-")
    Apply @show(%8)
    %9 = Apply @escape("a\"\\\n'\0")
    Apply @show(%9)
    %10 = Apply @clone('\'')
    Apply @show(%10)
    %11 = Apply @clone('"')
    Apply @show(%11)
    %12 = Apply @__index("héllo", 2)
    Apply @show(%12)
    %13 = Invoke @__index("héllo", 5) normal wrong unwind caught13
  caught13:
    Apply @show_panic()
    %14 = Apply @slice(%ab, -3, 3)
    Apply @show(%14)
    %cut = Apply @slice("é€", 1, 4)
    %15 = Apply @chars(%cut)
    Apply @show(%15)
    %xs = Construct List(%ab, "c", %ab)
    %nested = Construct List(%xs, %xs)
    %none: [str] = Construct List()
    %16 = Apply @count(%xs)
    Apply @show(%16)
    %17 = Apply @pop(%xs)
    Apply @show(%17)
    %18 = Apply @drop(%xs, 2)
    Apply @show(%18)
    %19 = Apply @ori_list_slice_drop(%xs, 9)
    Apply @show(%19)
    %20 = Apply @add(%none, %xs)
    Apply @show(%20)
    %21 = Apply @flatten(%nested)
    Apply @show(%21)
    %22 = Apply @to_fixed(%none)
    Apply @show(%22)
    %23 = Apply @join(%nested, "; ")
    Apply @show(%23)
    %24 = Apply @sort_stable(%xs)
    Apply @show(%24)
    %floats = Construct List(3.5, -1.0, 2.25, 9.0, -7.5, 0.5, 2.25)
    %25 = Apply @sort(%floats)
    Apply @show(%25)
    %zeros = Construct List(0.0, -0.0, -1.0, 0.0)
    %26 = Apply @sort_stable(%zeros)
    Apply @show(%26)
    %front = Apply @take(%xs, 2)
    %lists = Construct List(%xs, %none, %front)
    %27 = Apply @sort(%lists)
    Apply @show(%27)
    %28 = Apply @hash(%front)
    Apply @show(%28)
    %m = Construct Map("k\n", %ab, "l", "1")
    %n = Construct Map("l", %ab, "z", "2")
    %29 = Apply @merge(%m, %n)
    Apply @show(%29)
    %30 = Apply @to_str(%n)
    Apply @show(%30)
    %31 = Apply @hash(%n)
    Apply @show(%31)
    %all = Construct Set("x", %ab, "y", "c")
    %s = Apply @remove(%all, "x")
    %t = Construct Set("c", "d")
    %32 = Apply @union(%s, %t)
    Apply @show(%32)
    %33 = Apply @intersection(%s, %t)
    Apply @show(%33)
    %34 = Apply @difference(%s, %t)
    Apply @show(%34)
    %35 = Apply @difference(%t, %t)
    Apply @show(%35)
    %36 = Apply @into(%s)
    Apply @show(%36)
    %down: range<int> = Construct Tuple(10, -2, -3, 1)
    %up: range<int> = Construct Tuple(-4, 8, 4, 0)
    %still: range<int> = Construct Tuple(0, 8, 0, 0)
    %37 = Apply @len(%down)
    Apply @show(%37)
    %38 = Apply @count(%up)
    Apply @show(%38)
    %39 = Apply @len(%still)
    Apply @show(%39)
    %40 = Apply @contains(%down, -2)
    Apply @show(%40)
    %41 = Apply @contains(%down, 0)
    Apply @show(%41)
    %42 = Apply @contains(%down, 13)
    Apply @show(%42)
    %43 = Apply @contains(%up, 4)
    Apply @show(%43)
    %44 = Apply @contains(%up, 8)
    Apply @show(%44)
    %open: range<int> = Construct Tuple(5, 0x7fffffffffffffff, -5, 0)
    %45 = Apply @contains(%open, -100)
    Apply @show(%45)
    %four = Construct Tuple(1, 9, 1, 0)
    %46 = Apply @len(%four)
    Apply @show(%46)
    %mixed = Construct Tuple((10: byte), 'c', (), %xs)
    %47 = Apply @str(%mixed)
    Apply @show(%47)
    %48 = Apply @clone(%mixed)
    Apply @show(%48)
    %other = Construct Tuple(1, 9, 2, -5)
    %49 = Apply @compare(%four, %other)
    Apply @show(%49)
    %50 = Apply @hash(%four)
    Apply @show(%50)
    %51: (int, str, [int], {str: int}, float?, bool) = Apply @default()
    Apply @show(%51)
    %52 = Invoke @set(%xs, 3, "x") normal wrong unwind caught52
  caught52:
    Apply @show_panic()
    %53 = Invoke @split(%ab, "") normal wrong unwind caught53
  caught53:
    Apply @show_panic()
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
