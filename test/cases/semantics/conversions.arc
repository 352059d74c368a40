// Conversions at the ends of their ranges, and parsing.
// out: -2
// out: -9223372036854775808
// out: conversion out of range
// out: conversion out of range
// out: conversion out of range
// out: 0xff
// out: conversion out of range
// out: conversion out of range
// out: €
// out: 1114111
// out: conversion out of range
// out: conversion out of range
// out: conversion out of range
// out: conversion out of range
// out: conversion out of range
// out: -7
// out: -9223372036854775808
// out: None
// out: None
// out: None
// out: None
// out: None
// out: None
// out: [-9223372036854775808]
// out: [true]
// out: [é]
// out: [same]
// out: 1
// out: 1.5
// out: false
// out: text
fn @main() -> ()
  start:
    %r1 = Apply @int(-2.9)
    Apply @print(%r1)
    %r2 = Apply @int(-9223372036854775808.0)
    Apply @print(%r2)
    %r3 = Invoke @int(9223372036854775808.0) normal no_panic unwind caught3
  caught3:
    Apply @show_caught()
    %r4 = Invoke @int(NaN) normal no_panic unwind caught4
  caught4:
    Apply @show_caught()
    %r5 = Invoke @int(-inf) normal no_panic unwind caught5
  caught5:
    Apply @show_caught()
    %r6 = Apply @byte(255)
    Apply @print(%r6)
    %r7 = Invoke @byte(256) normal no_panic unwind caught7
  caught7:
    Apply @show_caught()
    %r8 = Invoke @byte(-1) normal no_panic unwind caught8
  caught8:
    Apply @show_caught()
    %r9 = Apply @char(8364)
    Apply @print(%r9)
    %last = Apply @char(1114111)
    %r10 = Apply @int(%last)
    Apply @print(%r10)
    %r11 = Invoke @char(1114112) normal no_panic unwind caught11
  caught11:
    Apply @show_caught()
    %r12 = Invoke @char(55296) normal no_panic unwind caught12
  caught12:
    Apply @show_caught()
    %r13 = Invoke @char(57343) normal no_panic unwind caught13
  caught13:
    Apply @show_caught()
    %r14 = Invoke @char(-1) normal no_panic unwind caught14
  caught14:
    Apply @show_caught()
    %r15 = Invoke @char(4294967361) normal no_panic unwind caught15
  caught15:
    Apply @show_caught()
    %r16 = Apply @parse_int("-007")
    Apply @show_maybe(%r16)
    %r17 = Apply @parse_int("-9223372036854775808")
    Apply @show_maybe(%r17)
    %r18 = Apply @parse_int("9223372036854775808")
    Apply @show_maybe(%r18)
    %r19 = Apply @parse_int("+1")
    Apply @show_maybe(%r19)
    %r20 = Apply @parse_int(" 1")
    Apply @show_maybe(%r20)
    %r21 = Apply @parse_int("1x")
    Apply @show_maybe(%r21)
    %r22 = Apply @parse_int("-")
    Apply @show_maybe(%r22)
    %r23 = Apply @parse_int("")
    Apply @show_maybe(%r23)
    %r24 = Apply @to_str(-9223372036854775808)
    Apply @show_text(%r24)
    %r25 = Apply @str(true)
    Apply @show_text(%r25)
    %r26 = Apply @str('é')
    Apply @show_text(%r26)
    %r27 = Apply @str("same")
    Apply @show_text(%r27)
    Apply @ori_print_int(1)
    Apply @ori_print_float(1.5)
    Apply @ori_print_bool(false)
    Apply @ori_print("text")
    Return ()
  no_panic:
    Apply @print("no panic")
    Return ()

fn @show_text(%text: str) -> ()
  start:
    %only = Construct List(%text)
    Apply @show_texts(%only)
    Return ()

fn @show_caught() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @show_maybe(%maybe: int?) -> ()
  start:
    %tag = Project %maybe.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %maybe.Some.1
    Apply @print(%value)
    Return ()
  none:
    Apply @print("None")
    Return ()

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
    Return ()
