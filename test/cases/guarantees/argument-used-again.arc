// error: 14 @both is #fbip, but @zeroed must copy
// error: 14 @both is #nocopy, but @zeroed must copy
fn @zeroed(%xs: [int]) -> [int]
  #nocopy
  start:
    %ys = Apply @set(%xs, 0, 0)
    Return %ys

// Even if its caller's list is unshared, the one that it passes on is not.
fn @both(%xs: [int]) -> ([int], [int])
  #fbip
  #nocopy
  start:
    %ys = Apply @zeroed(%xs)
    %pair = Construct Tuple(%xs, %ys)
    Return %pair
