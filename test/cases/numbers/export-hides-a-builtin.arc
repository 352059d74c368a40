// error: 3 @floor cannot be exported
// error: 8 @fmodf cannot be exported
export fn @floor(%x: float) -> float
  start:
    %whole = Apply #floor(%x)
    Return %whole

export fn @fmodf(%x: f32) -> f32
  start:
    %rest = %x % 2
    Return %rest
