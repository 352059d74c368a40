// Ori's methods of numbers, characters, orderings, durations and sizes.
// out: 7
// out: integer overflow in negation
// out: 0
// out: 2.5
// out: 3
// out: 4
// out: 5
// out: -2
// out: conversion out of range
// out: 233
// out: 1
// out: 255
// out: conversion out of range
// out: 65
// out: conversion out of range
// out: 233
// out: 6
// out: 1.5
// out: 7
// out: 9223372036854775807
// out: -9223372036854775808
// out: 0
// out: -3
// out: 8
// out: 8
// out: 97
// out: 'λ'
// out: conversion out of range
// out: 200
// out: conversion out of range
// out: "12"
// out: true
// out: false
// out: true
// out: false
// out: true
// out: true
// out: -5
// out: 97
// out: 4609434218613702656
// out: 0
// out: -6674344407707008800
// out: 6917529030295517767
// out: Equal
// out: false
// out: true
// out: false
// out: true
// out: Greater
// out: Greater
// out: 1
// out: true
// out: Less
// out: Greater
// out: true
// out: 2m
// out: -3510s
// out: 90ms
// out: 270s
// out: 30s
// out: 1
// out: -90s
// out: true
// out: false
// out: 1
// out: -2
// out: 1
// out: 90000
// out: 1000
// out: 0ns
// out: 1500gb
// out: 666666666666b
// out: 1
// out: 2000000
// out: 4000
// out: 0b
// out: true
// out: size subtraction would result in negative value
// out: cannot multiply Size by negative integer
// out: (0, 0)
// out: Less
// out: -2654435705
fn @main() -> ()
  start:
    %1 = Apply @abs(-7)
    Apply @show(%1)
    %2 = Invoke @abs(-9223372036854775808) normal wrong unwind caught2
  caught2:
    Apply @show_panic()
    %3 = Apply @abs(-0.0)
    Apply @show(%3)
    %4 = Apply @abs(-2.5)
    Apply @show(%4)
    %5 = Apply @to_float(3)
    Apply @show(%5)
    %6 = Apply @f(4)
    Apply @show(%6)
    %7 = Apply @into(5)
    Apply @show(%7)
    %8 = Apply @to_int(-2.9)
    Apply @show(%8)
    %9 = Invoke @to_int(NaN) normal wrong unwind caught9
  caught9:
    Apply @show_panic()
    %10 = Apply @to_int('é')
    Apply @show(%10)
    %11 = Apply @to_int(true)
    Apply @show(%11)
    %12 = Apply @to_byte(255)
    Apply @show(%12)
    %13 = Invoke @to_byte(256) normal wrong unwind caught13
  caught13:
    Apply @show_panic()
    %14 = Apply @to_byte('A')
    Apply @show(%14)
    %15 = Invoke @to_byte('é') normal wrong unwind caught15
  caught15:
    Apply @show_panic()
    %16 = Apply @byte('é')
    Apply @show(%16)
    %17 = Apply @int(6)
    Apply @show(%17)
    %18 = Apply @float(1.5)
    Apply @show(%18)
    %19 = Apply @byte((7: byte))
    Apply @show(%19)
    %20: int = Apply @__cast(1e300)
    Apply @show(%20)
    %21: int = Apply @__cast(-inf)
    Apply @show(%21)
    %22: int = Apply @__cast(NaN)
    Apply @show(%22)
    %23: int = Apply @__cast(-3.7)
    Apply @show(%23)
    %24: int = Apply @__cast(8)
    Apply @show(%24)
    %25: float = Apply @__cast(8)
    Apply @show(%25)
    %26: int = Apply @__cast('a')
    Apply @show(%26)
    %27: char = Apply @__cast(955)
    Apply @show(%27)
    %28: char = Invoke @__cast(0xd800) normal wrong unwind caught28
  caught28:
    Apply @show_panic()
    %29: byte = Apply @__cast(200)
    Apply @show(%29)
    %negative = -1
    %30: byte = Invoke @__cast(%negative) normal wrong unwind caught30
  caught30:
    Apply @show_panic()
    %31: str = Apply @__cast(12)
    Apply @show(%31)
    %32 = Apply @is_alpha('z')
    Apply @show(%32)
    %33 = Apply @is_alpha('[')
    Apply @show(%33)
    %34 = Apply @is_alpha('é')
    Apply @show(%34)
    %35 = Apply @is_alpha('×')
    Apply @show(%35)
    %36 = Apply @is_alpha('字')
    Apply @show(%36)
    %37 = Apply @is_alpha('𝒜')
    Apply @show(%37)
    %38 = Apply @hash(-5)
    Apply @show(%38)
    %39 = Apply @hash('a')
    Apply @show(%39)
    %40 = Apply @hash(1.5)
    Apply @show(%40)
    %41 = Apply @hash(-0.0)
    Apply @show(%41)
    %42 = Apply @hash("héllo")
    Apply @show(%42)
    %43 = Apply @hash_combine(-9223372036854775807, 77)
    Apply @show(%43)
    %44 = Apply @compare(NaN, 1.0)
    Apply @show(%44)
    %45 = Apply @is_less_or_equal(NaN, 1.0)
    Apply @show(%45)
    %46 = Apply @is_less("a", "b")
    Apply @show(%46)
    %47 = Apply @is_greater_or_equal(1, 2)
    Apply @show(%47)
    %48 = Apply @is_equal(2, 2)
    Apply @show(%48)
    %49 = Apply @compare(true, false)
    Apply @show(%49)
    %less = Construct Variant(Ordering.0)()
    %tie = Apply @compare(1, 1)
    %decide = PartialApply @decide()
    %50 = Apply @reverse(%less)
    Apply @show(%50)
    %51 = Apply @to_int(%tie)
    Apply @show(%51)
    %52 = Apply @is_less_or_equal(%tie)
    Apply @show(%52)
    %53 = Apply @then(%less, %tie)
    Apply @show(%53)
    %54 = Apply @then_with(%tie, %decide)
    Apply @show(%54)
    %55 = %less < %tie
    Apply @show(%55)
    %lap = 90s
    %56 = %lap + 30s
    Apply @show(%56)
    %57 = %lap - 1h
    Apply @show(%57)
    %58 = %lap / 1000
    Apply @show(%58)
    %three = 3
    %59 = %three * %lap
    Apply @show(%59)
    %60 = %lap % 1m
    Apply @show(%60)
    %61 = %lap / 1m
    Apply @show(%61)
    %62 = -%lap
    Apply @show(%62)
    %63 = %lap == 90000000us
    Apply @show(%63)
    %64 = %lap >= 2m
    Apply @show(%64)
    %65 = Apply @minutes(%lap)
    Apply @show(%65)
    %66 = Apply @hours(-150m)
    Apply @show(%66)
    %67 = Apply @microseconds(1500ns)
    Apply @show(%67)
    %68 = Apply @milliseconds(%lap)
    Apply @show(%68)
    %69 = Apply @hash(1us)
    Apply @show(%69)
    %70: duration = Apply @zero()
    Apply @show(%70)
    %disk = 2tb
    %71 = %disk - 500gb
    Apply @show(%71)
    %72 = %disk / 3
    Apply @show(%72)
    %73 = Apply @kilobytes(1999b)
    Apply @show(%73)
    %74 = Apply @megabytes(%disk)
    Apply @show(%74)
    %75 = Apply @bytes(4kb)
    Apply @show(%75)
    %76: size = Apply @default()
    Apply @show(%76)
    %77 = %disk > 1mb
    Apply @show(%77)
    %78 = Invoke @subtract(1b, 2b) normal wrong unwind caught78
  caught78:
    Apply @show_panic()
    %79 = Invoke @multiply(1b, -1) normal wrong unwind caught79
  caught79:
    Apply @show_panic()
    %zeros: (u64, f32) = Apply @default()
    Apply @show(%zeros)
    %sized = Construct Tuple((0xffffffffffffffff: u64), (-0.0: f32))
    %by_size = Apply @compare(%zeros, %sized)
    Apply @show(%by_size)
    %sized_hash = Apply @hash(%sized)
    Apply @show(%sized_hash)
    Return ()
  wrong:
    Return ()

fn @show<T>(%x: T) -> ()
  start:
    %text: str = Apply @debug(%x)
    Apply @print(%text)
    Return ()

fn @decide() -> ordering
  start:
    %order = Apply @compare(2, 1)
    Return %order

fn @show_panic() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
