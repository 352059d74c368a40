// Builtins on numbers.

fn @to_bits(%x: float) -> u64
  start:
    %bits: u64 = Apply @__reinterpret(%x)
    Return %bits

fn @to_bits(%x: f32) -> u32
  start:
    %bits: u32 = Apply @__reinterpret(%x)
    Return %bits

fn @from_bits(%bits: u64) -> float
  start:
    %x: float = Apply @__reinterpret(%bits)
    Return %x

fn @from_bits(%bits: u32) -> f32
  start:
    %x: f32 = Apply @__reinterpret(%bits)
    Return %x
