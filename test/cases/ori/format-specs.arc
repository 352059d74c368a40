// The corners of format specifications. Where the two agree, the expected text is that of Python's format().
// out: "42    "
// out: "éé-42ééé"
// out: "42"
// out: " 7"
// out: "-0x00000ff"
// out: "***+0XFF"
// out: "-1000000000000000000000000000000000000000000000000000000000000000"
// out: "-0o1000000000000000000000"
// out: "7fffffffffffffff"
// out: "0b0"
// out: "-009223372036854775808"
// out: "0005"
// out: "5"
// out: "5"
// out: "2"
// out: "0.12"
// out: "-0.0"
// out: "1000000000000000000000.000000"
// out: "0.1000000000000000055511151"
// out: "-0003.142"
// out: "   25.6%"
// out: "1.00E-06"
// out: "1e+100"
// out: "0.0e+00"
// out: "4.941e-324"
// out: "1.2e-04"
// out: "-1.2050025E+05"
// out: "1e+300"
// out: "0e+00"
// out: "50%"
// out: "  1.5  "
// out: "+NaN"
// out: "-inf"
// out: "___hé___"
// out: ""
// out: "wide"
// out: "ab   "
// out: "   fal"
// out: "€<<"
// out: 1206
fn @main() -> ()
  start:
    %0 = Apply @ori_format_int(42, "6")
    Apply @show(%0)
    %1 = Apply @ori_format_int(-42, "é^8")
    Apply @show(%1)
    %2 = Apply @ori_format_int(42, " d")
    Apply @show(%2)
    %3 = Apply @ori_format_int(7, " ")
    Apply @show(%3)
    %4 = Apply @ori_format_int(-255, "#010x")
    Apply @show(%4)
    %5 = Apply @ori_format_int(255, "*>+#8X")
    Apply @show(%5)
    %6 = Apply @ori_format_int(-9223372036854775808, "b")
    Apply @show(%6)
    %7 = Apply @ori_format_int(-9223372036854775808, "#o")
    Apply @show(%7)
    %8 = Apply @ori_format_int(9223372036854775807, "x")
    Apply @show(%8)
    %9 = Apply @ori_format_int(0, "#b")
    Apply @show(%9)
    %10 = Apply @ori_format_int(-9223372036854775808, "022")
    Apply @show(%10)
    %11 = Apply @ori_format_int(5, "*<04")
    Apply @show(%11)
    %12 = Apply @ori_format_int(5, ".3")
    Apply @show(%12)
    %13 = Apply @ori_format_int(5, "5.2q")
    Apply @show(%13)
    %14 = Apply @ori_format_float(2.5, ".0")
    Apply @show(%14)
    %15 = Apply @ori_format_float(0.125, ".2")
    Apply @show(%15)
    %16 = Apply @ori_format_float(-0.0, "+.1f")
    Apply @show(%16)
    %17 = Apply @ori_format_float(1e+21, "f")
    Apply @show(%17)
    %18 = Apply @ori_format_float(0.1, ".25f")
    Apply @show(%18)
    %19 = Apply @ori_format_float(-3.14159, "09.3")
    Apply @show(%19)
    %20 = Apply @ori_format_float(0.256, ">8.1%")
    Apply @show(%20)
    %21 = Apply @ori_format_float(9.996e-07, ".2E")
    Apply @show(%21)
    %22 = Apply @ori_format_float(1e+100, ".0e")
    Apply @show(%22)
    %23 = Apply @ori_format_float(0.0, ".1e")
    Apply @show(%23)
    %24 = Apply @ori_format_float(5e-324, ".3e")
    Apply @show(%24)
    %25 = Apply @ori_format_float(0.00012, "e")
    Apply @show(%25)
    %26 = Apply @ori_format_float(-120500.25, "E")
    Apply @show(%26)
    %27 = Apply @ori_format_float(1e300, "e")
    Apply @show(%27)
    %28 = Apply @ori_format_float(0.0, "e")
    Apply @show(%28)
    %29 = Apply @ori_format_float(0.5, "%")
    Apply @show(%29)
    %30 = Apply @ori_format_float(1.5, "^7")
    Apply @show(%30)
    %31 = Apply @ori_format_float(NaN, "+.2")
    Apply @show(%31)
    %32 = Apply @ori_format_float(-inf, "e")
    Apply @show(%32)
    %33 = Apply @ori_format_str("héllo", "_^8.2")
    Apply @show(%33)
    %34 = Apply @ori_format_str("ab", ".0")
    Apply @show(%34)
    %35 = Apply @ori_format_str("wide", "2")
    Apply @show(%35)
    %36 = Apply @ori_format_str("ab", "05")
    Apply @show(%36)
    %37 = Apply @ori_format_bool(false, ">6.3")
    Apply @show(%37)
    %38 = Apply @ori_format_char('€', "<<3")
    Apply @show(%38)
    %long = Apply @ori_format_float(0.5, ".1200e")
    %length = Apply @len(%long)
    Apply @show(%length)
    Return ()

fn @show<T>(%x: T) -> ()
  start:
    %text: str = Apply @debug(%x)
    Apply @print(%text)
    Return ()
