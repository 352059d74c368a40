// Ori's durations and sizes. Their operators become calls of the methods that Ori names them by.

type duration = struct { nanoseconds: int }

type size = struct { bytes: int }

fn @zero() -> duration
  start:
    %duration = Construct Struct(duration)(0)
    Return %duration

fn @add(%left: duration, %right: duration) -> duration
  start:
    %a = Project %left.nanoseconds
    %b = Project %right.nanoseconds
    %n = %a + %b
    %duration = Construct Struct(duration)(%n)
    Return %duration

fn @subtract(%left: duration, %right: duration) -> duration
  start:
    %a = Project %left.nanoseconds
    %b = Project %right.nanoseconds
    %n = %a - %b
    %duration = Construct Struct(duration)(%n)
    Return %duration

fn @multiply(%left: duration, %factor: int) -> duration
  start:
    %a = Project %left.nanoseconds
    %n = %a * %factor
    %duration = Construct Struct(duration)(%n)
    Return %duration

fn @multiply(%factor: int, %right: duration) -> duration
  start:
    %duration = Apply @multiply(%right, %factor)
    Return %duration

fn @divide(%left: duration, %divisor: int) -> duration
  start:
    %a = Project %left.nanoseconds
    %n = %a / %divisor
    %duration = Construct Struct(duration)(%n)
    Return %duration

fn @divide(%left: duration, %right: duration) -> int
  start:
    %a = Project %left.nanoseconds
    %b = Project %right.nanoseconds
    %ratio = %a / %b
    Return %ratio

fn @remainder(%left: duration, %right: duration) -> duration
  start:
    %a = Project %left.nanoseconds
    %b = Project %right.nanoseconds
    %n = %a % %b
    %duration = Construct Struct(duration)(%n)
    Return %duration

fn @negate(%left: duration) -> duration
  start:
    %a = Project %left.nanoseconds
    %n = -%a
    %duration = Construct Struct(duration)(%n)
    Return %duration

fn @nanoseconds(%duration: duration) -> int
  start:
    %n = Project %duration.nanoseconds
    Return %n

fn @microseconds(%duration: duration) -> int
  start:
    %n = Project %duration.nanoseconds
    %whole = %n / 1000
    Return %whole

fn @milliseconds(%duration: duration) -> int
  start:
    %n = Project %duration.nanoseconds
    %whole = %n / 1000000
    Return %whole

fn @seconds(%duration: duration) -> int
  start:
    %n = Project %duration.nanoseconds
    %whole = %n / 1000000000
    Return %whole

fn @minutes(%duration: duration) -> int
  start:
    %n = Project %duration.nanoseconds
    %whole = %n / 60000000000
    Return %whole

fn @hours(%duration: duration) -> int
  start:
    %n = Project %duration.nanoseconds
    %whole = %n / 3600000000000
    Return %whole

fn @to_str(%duration: duration) -> str
  start:
    %n = Project %duration.nanoseconds
    %units = Construct List("ns", "us", "ms", "s", "m", "h")
    %steps = Construct List(1000, 1000, 1000, 60, 60)
    %text = Apply @in_largest_unit(%n, %units, %steps)
    Return %text

fn @zero() -> size
  start:
    %size = Construct Struct(size)(0)
    Return %size

fn @add(%left: size, %right: size) -> size
  start:
    %a = Project %left.bytes
    %b = Project %right.bytes
    %n = %a + %b
    %size = Construct Struct(size)(%n)
    Return %size

fn @subtract(%left: size, %right: size) -> size
  start:
    %a = Project %left.bytes
    %b = Project %right.bytes
    %negative = %a < %b
    Branch %negative ? failed : fine
  failed:
    Apply @panic("size subtraction would result in negative value")
    Unreachable
  fine:
    %n = %a - %b
    %size = Construct Struct(size)(%n)
    Return %size

fn @multiply(%left: size, %factor: int) -> size
  start:
    %negative = %factor < 0
    Branch %negative ? failed : fine
  failed:
    Apply @panic("cannot multiply Size by negative integer")
    Unreachable
  fine:
    %a = Project %left.bytes
    %n = %a * %factor
    %size = Construct Struct(size)(%n)
    Return %size

fn @multiply(%factor: int, %right: size) -> size
  start:
    %size = Apply @multiply(%right, %factor)
    Return %size

fn @divide(%left: size, %divisor: int) -> size
  start:
    %negative = %divisor < 0
    Branch %negative ? failed : fine
  failed:
    Apply @panic("cannot divide Size by negative integer")
    Unreachable
  fine:
    %a = Project %left.bytes
    %n = %a / %divisor
    %size = Construct Struct(size)(%n)
    Return %size

fn @divide(%left: size, %right: size) -> int
  start:
    %a = Project %left.bytes
    %b = Project %right.bytes
    %ratio = %a / %b
    Return %ratio

fn @remainder(%left: size, %right: size) -> size
  start:
    %a = Project %left.bytes
    %b = Project %right.bytes
    %n = %a % %b
    %size = Construct Struct(size)(%n)
    Return %size

fn @bytes(%size: size) -> int
  start:
    %n = Project %size.bytes
    Return %n

fn @kilobytes(%size: size) -> int
  start:
    %n = Project %size.bytes
    %whole = %n / 1000
    Return %whole

fn @megabytes(%size: size) -> int
  start:
    %n = Project %size.bytes
    %whole = %n / 1000000
    Return %whole

fn @gigabytes(%size: size) -> int
  start:
    %n = Project %size.bytes
    %whole = %n / 1000000000
    Return %whole

fn @terabytes(%size: size) -> int
  start:
    %n = Project %size.bytes
    %whole = %n / 1000000000000
    Return %whole

fn @to_str(%size: size) -> str
  start:
    %n = Project %size.bytes
    %units = Construct List("b", "kb", "mb", "gb", "tb")
    %steps = Construct List(1000, 1000, 1000, 1000)
    %text = Apply @in_largest_unit(%n, %units, %steps)
    Return %text

// Each of the steps leads from one unit to the next.
internal fn @in_largest_unit(%amount: int, %units: [str], %steps: [int]) -> str
  #shared
  start:
    %count = Apply @len(%steps)
    %nonzero = %amount != 0
    Jump each(%amount, 0)
  each: (%n: int, %unit: int)
    %larger = %unit < %count
    %more = %larger && %nonzero
    Branch %more ? try : finished
  try:
    %step = Apply @__at(%steps, %unit)
    %rest = %n % %step
    Switch %rest [0 => turn, default => finished]
  turn:
    %fewer = %n / %step
    %next = Apply @wrapping_add(%unit, 1)
    Jump each(%fewer, %next)
  finished:
    %digits = Apply @str(%n)
    %name = Apply @__at(%units, %unit)
    %text = %digits + %name
    Return %text
