// error: 6 @single is #fbip, but this allocates to grow a \[int\]
fn @single(%n: int) -> [int]
  #fbip
  start:
    %empty: [int] = Construct List()
    %xs = Apply @push(%empty, %n)
    Return %xs
