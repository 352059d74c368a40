// Bounds checks leave a loop whose counter is narrow, unless an index wraps or overflows in some turn.
// passes: bounds
// figure: bounds_checks_hoisted >= 3
// out: 4950
// out: 32640
// out: integer overflow in addition
// out: index out of bounds: index -128, length 300
// out: conversion out of range
fn @number<T>(%old: [int], %from: T, %to: T, %shift: T) -> [int]
  start:
    Jump each(%from, %old)
  each: (%i: T, %xs: [int])
    %more = %i <= %to
    Branch %more ? turn : done
  turn:
    %moved = Apply @wrapping_add(%i, %shift)
    %index = Apply @int(%moved)
    %changed = Apply @set(%xs, %index, %index)
    %next = %i + 1
    Jump each(%next, %changed)
  done:
    Return %xs

fn @add(%a: int, %b: int) -> int
  start:
    %sum = %a + %b
    Return %sum

fn @show_sum(%xs: [int]) -> ()
  start:
    %add = PartialApply @add()
    %sum = Apply @fold(%xs, 0, %add)
    Apply @print(%sum)
    Return ()

fn @say_why() -> ()
  start:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @main() -> ()
  start:
    %zeros = Apply @filled(300, 0)
    %plain = Apply @number<i32>(%zeros, -10, 89, 10)
    Apply @show_sum(%plain)
    %half = Apply @number<byte>(%zeros, 0, 254, 1)
    %wrapped = Apply @number<byte>(%half, 0, 200, 100)
    Apply @show_sum(%wrapped)
    %a = Invoke @number<byte>(%zeros, 0, 255, 0) normal done unwind negative
  negative:
    Apply @say_why()
    %b = Invoke @number<i8>(%zeros, 0, 100, 100) normal done unwind huge
  huge:
    Apply @say_why()
    %c = Invoke @number<u64>(%zeros, 0, 5, 0xffffffffffffffff) normal done unwind last
  last:
    Apply @say_why()
    Return ()
  done:
    Return ()
