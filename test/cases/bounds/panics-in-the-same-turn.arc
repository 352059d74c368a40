// Where an index or its arithmetic goes wrong at either end, the original loop runs and panics as it always would.
// flags: --disable inline
// figure: bounds_checks_hoisted == 1
// out: 6
// out: index out of bounds: index 3, length 3
// out: index out of bounds: index -1, length 3
// out: index out of bounds: index 4294967296, length 3
// out: integer overflow in multiplication
// out: 0
fn @strided(%xs: [int], %from: int, %to: int, %stride: int) -> int
  start:
    Jump loop(%from, 0)
  loop: (%i: int, %total: int)
    %past = %i > %to
    Branch %past ? done : body
  body:
    %at = %i * %stride
    %x = Apply @__index(%xs, %at)
    %sum = %total + %x
    %next = %i + 1
    Jump loop(%next, %sum)
  done:
    Return %total

fn @try(%from: int, %to: int, %stride: int) -> ()
  start:
    %xs = Construct List(1, 2, 3)
    %total = Invoke @strided(%xs, %from, %to, %stride) normal fine unwind failed
  fine:
    Apply @print(%total)
    Return ()
  failed:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()

fn @main() -> ()
  start:
    Apply @try(0, 2, 1)
    Apply @try(0, 3, 1)
    Apply @try(0, 2, -1)
    Apply @try(0, 4294967296, 4294967296)
    Apply @try(4, 4, 4611686018427387904)
    Apply @try(7, 6, 1)
    Return ()
