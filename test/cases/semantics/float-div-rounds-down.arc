// Float `div` rounds down at every size, and keeps the sign of zero, infinities and NaN.
// out: -1
// out: -0
// out: 0
// out: -3
// out: 4503599627370495
// out: -4503599627370496
// out: 100000000000000000000
// out: -inf
// out: NaN
fn @main(%args: [str]) -> ()
  start:
    %count = Apply @len(%args)
    %zero = Apply @float(%count)
    %one = %zero + 1.0
    %xs = Construct List(-0.25, -0.0, 0.75, -3.0, 4503599627370495.5, -4503599627370495.5, 1e20, -inf, NaN)
    %show = PartialApply @show(%one)
    %units = Apply @map(%xs, %show)
    Return ()

fn @show(%by: float, %x: float) -> ()
  start:
    %whole = %x div %by
    Apply @print(%whole)
    Return ()
