// A literal takes the type that is wanted, and an f32 is rounded once and printed with its own shortest digits.
// out: 1.0000001
// out: 1
// out: 0.33333334
// out: 0.05
// out: 0.1
// out: 0.25
// out: 1.4142135
// out: 0.3
// out: 0.10000000149011612
// out: 18446744073709551615
// out: 4294967295
// out: 1
// out: 340282350000000000000000000000000000000
// out: 0.000000000000000000000000000000000000000000001
// out: 0.00000000000000000000000007038531
// out: 33554432
// out: 2097152.2
// out: -inf
// out: high
type Box<T> = struct { a: T, b: T }

fn @halve<T>(%x: T) -> T
  start:
    %half = %x * 0.5
    Return %half

fn @main() -> ()
  start:
    %above: f32 = 1.00000005960464477539062500001
    Apply @print(%above)
    Apply @print((1.000000059604644775390625: f32))
    %third: f32 = 1.0 / 3
    Apply @print(%third)
    %half: f32 = Apply @halve(0.1)
    Apply @print(%half)
    %tenth = Apply @min(0.1, %third)
    Apply @print(%tenth)
    %box = Construct Struct(Box)(0.25, %tenth)
    %quarter: f32 = Project %box.a
    Apply @print(%quarter)
    %root: f32 = Apply @sqrt(2)
    Apply @print(%root)
    %xs = Construct List(0.3, %root)
    %first: f32 = Apply @__index(%xs, 0)
    Apply @print(%first)
    %wide = Apply @f64(%tenth)
    Apply @print(%wide)
    %most = Apply @u64(0xffffffffffffffff)
    Apply @print(%most)
    %wrapped: u32 = Apply @wrapping_sub(0, 1)
    Apply @print(%wrapped)
    %one: f32 = Apply @from_bits(0x3f800000)
    Apply @print(%one)
    Apply @print((3.4028235e38: f32))
    Apply @print((1e-45: f32))
    Apply @print((7.038531e-26: f32))
    Apply @print((33554432: f32))
    Apply @print((2097152.25: f32))
    Apply @print((-inf: f32))
    Switch %most [0xffffffffffffffff => high, default => low]
  high:
    Apply @print("high")
    Return ()
  low:
    Return ()
