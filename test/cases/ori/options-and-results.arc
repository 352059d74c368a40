// Ori's methods of options and results, on strings from the heap, with no type written.
// out: "abab"
// out: called `Option.unwrap()` on a `None` value
// out: abab
// out: "abab"
// out: "x"
// out: Some("abababab")
// out: None
// out: Some("abab!")
// out: None
// out: None
// out: Some("abab")
// out: Some("abab")
// out: Some("abab!")
// out: Some("abab")
// out: Ok("abab")
// out: Err("abab")
// out: "abab"
// out: called `Result.unwrap()` on an `Err` value
// out: "abab"
// out: called `Result.unwrap_err()` on an `Ok` value
// out: no
// out: yes
// out: "abab"
// out: "x"
// out: Some("abab")
// out: None
// out: None
// out: Some("abab")
// out: Ok(false)
// out: Err("abab")
// out: Ok("abab")
// out: Err("abababab")
// out: Err("abababab")
// out: Err("abab")
// out: Ok("abab")
// out: Err("abababab")
// out: "abab"
// out: Less
// out: Greater
// out: Equal
// out: Less
// out: -279599740096295293
// out: 0
// out: -279599740096295293
// out: false
// out: Ok("abab")
fn @main() -> ()
  start:
    %text = Apply @repeat("ab", 2)
    %some = Construct Variant(Option.Some)(%text)
    %none = (None: str?)
    %ok: result<str, str> = Construct Variant(Result.Ok)(%text)
    %err: result<str, str> = Construct Variant(Result.Err)(%text)
    %twice = PartialApply @twice()
    %long = PartialApply @is_long()
    %wrap = PartialApply @wrap()
    %make = PartialApply @wrap(%text)
    %fail = PartialApply @fail()
    %1 = Apply @unwrap(%some)
    Apply @show(%1)
    %2 = Invoke @unwrap(%none) normal wrong unwind caught2
  caught2:
    Apply @show_panic()
    %3 = Invoke @expect(%none, %text) normal wrong unwind caught3
  caught3:
    Apply @show_panic()
    %4 = Apply @unwrap_or(%some, "x")
    Apply @show(%4)
    %5 = Apply @unwrap_or(%none, "x")
    Apply @show(%5)
    %6 = Apply @map(%some, %twice)
    Apply @show(%6)
    %7 = Apply @map(%none, %twice)
    Apply @show(%7)
    %8 = Apply @and_then(%some, %wrap)
    Apply @show(%8)
    %9 = Apply @flat_map(%none, %wrap)
    Apply @show(%9)
    %10 = Apply @filter(%some, %long)
    Apply @show(%10)
    %11 = Apply @or(%none, %some)
    Apply @show(%11)
    %12 = Apply @or(%some, %none)
    Apply @show(%12)
    %13 = Apply @or_else(%none, %make)
    Apply @show(%13)
    %14 = Apply @or_else(%some, %make)
    Apply @show(%14)
    %15 = Apply @ok_or(%some, 1)
    Apply @show(%15)
    %16 = Apply @ok_or(%none, %text)
    Apply @show(%16)
    %17 = Apply @unwrap(%ok)
    Apply @show(%17)
    %18 = Invoke @unwrap(%err) normal wrong unwind caught18
  caught18:
    Apply @show_panic()
    %19 = Apply @unwrap_err(%err)
    Apply @show(%19)
    %20 = Invoke @unwrap_err(%ok) normal wrong unwind caught20
  caught20:
    Apply @show_panic()
    %21 = Invoke @expect(%err, "no") normal wrong unwind caught21
  caught21:
    Apply @show_panic()
    %22 = Invoke @expect_err(%ok, "yes") normal wrong unwind caught22
  caught22:
    Apply @show_panic()
    %23 = Apply @unwrap_or(%ok, "x")
    Apply @show(%23)
    %24 = Apply @unwrap_or(%err, "x")
    Apply @show(%24)
    %25 = Apply @ok(%ok)
    Apply @show(%25)
    %26 = Apply @ok(%err)
    Apply @show(%26)
    %27 = Apply @err(%ok)
    Apply @show(%27)
    %28 = Apply @err(%err)
    Apply @show(%28)
    %29 = Apply @map(%ok, %long)
    Apply @show(%29)
    %30 = Apply @map(%err, %long)
    Apply @show(%30)
    %31 = Apply @map_err(%ok, %long)
    Apply @show(%31)
    %32 = Apply @map_err(%err, %twice)
    Apply @show(%32)
    %33 = Apply @and_then(%ok, %fail)
    Apply @show(%33)
    %34 = Apply @and_then(%err, %fail)
    Apply @show(%34)
    %35 = Apply @or_else(%ok, %fail)
    Apply @show(%35)
    %36 = Apply @or_else(%err, %fail)
    Apply @show(%36)
    %error = Apply @into(%text)
    %traced = Apply @__ori_inject_trace(%error)
    %37 = Apply @to_str(%traced)
    Apply @show(%37)
    %38 = Apply @compare(%none, %some)
    Apply @show(%38)
    %39 = Apply @compare(%some, %none)
    Apply @show(%39)
    %40 = Apply @compare(%none, %none)
    Apply @show(%40)
    %41 = Apply @compare(%ok, %err)
    Apply @show(%41)
    %42 = Apply @hash(%some)
    Apply @show(%42)
    %43 = Apply @hash(%none)
    Apply @show(%43)
    %44 = Apply @hash(%err)
    Apply @show(%44)
    %45 = Apply @equals(%ok, %err)
    Apply @show(%45)
    %46 = Apply @clone(%ok)
    Apply @show(%46)
    Return ()
  wrong:
    Return ()

fn @show<T>(%x: T) -> ()
  start:
    %text: str = Apply @debug(%x)
    Apply @print(%text)
    Return ()

fn @twice(%s: str) -> str
  start:
    %t = %s + %s
    Return %t

fn @is_long(%s: str) -> bool
  start:
    %n = Apply @len(%s)
    %long = %n > 4
    Return %long

fn @wrap(%s: str) -> str?
  start:
    %t = %s + "!"
    %o = Construct Variant(Option.Some)(%t)
    Return %o

fn @fail(%s: str) -> result<str, str>
  start:
    %t = %s + %s
    %r: result<str, str> = Construct Variant(Result.Err)(%t)
    Return %r

fn @show_panic() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
