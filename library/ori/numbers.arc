// Ori's methods of numbers and characters, and its conversions.

fn @to_float(%n: int) -> float
  start:
    %x = Apply @float(%n)
    Return %x

fn @f(%n: int) -> float
  start:
    %x = Apply @float(%n)
    Return %x

fn @into(%n: int) -> float
  start:
    %x = Apply @float(%n)
    Return %x

fn @to_float(%x: float) -> float
  start:
    Return %x

fn @to_int<T>(%x: T) -> int
  start:
    %n: int = Apply @int(%x)
    Return %n

fn @to_byte<T>(%x: T) -> byte
  start:
    %b: byte = Apply @byte(%x)
    Return %b

fn @to_byte(%c: char) -> byte
  start:
    %ascii = %c <= '\u{7f}'
    Branch %ascii ? fine : failed
  fine:
    %b = Apply @byte(%c)
    Return %b
  failed:
    Apply @panic("conversion out of range")
    Unreachable

// The destination chooses among these.
fn @__cast<T>(%same: T [own]) -> T
  start:
    Return %same

fn @__cast<T>(%x: T) -> int
  start:
    %n: int = Apply @int(%x)
    Return %n

fn @__cast<T>(%x: T) -> byte
  start:
    %b: byte = Apply @byte(%x)
    Return %b

fn @__cast<T>(%x: T) -> str
  start:
    %text: str = Apply @to_str(%x)
    Return %text

fn @__cast<T>(%x: T) -> char
  start:
    %scalar: int = Apply @int(%x)
    %c = Apply @char(%scalar)
    Return %c

fn @__cast(%n: int) -> float
  start:
    %x = Apply @float(%n)
    Return %x

fn @__cast(%x: float) -> int
  start:
    %below = %x < 9223372036854775808.0
    %above = %x > -9223372036854775808.0
    %fits = %below && %above
    Branch %fits ? truncate : saturate
  truncate:
    %n = Apply @int(%x)
    Return %n
  saturate:
    %low_or_nan = Select %below ? -9223372036854775808 : 0
    %limit = Select %above ? 9223372036854775807 : %low_or_nan
    Return %limit
