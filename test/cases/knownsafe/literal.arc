// Counts on a literal follow the same rule, under its name.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 1
// arc: %greeting: str = "hello"
// arc: RcInc %greeting\b
// arc-not: RcInc %greeting\b[^]*RcInc %greeting\b
// out: hello

fn @main() -> ()
  #managed
  start:
    %greeting: str = "hello"
    RcInc %greeting
    RcInc %greeting
    Apply @print(%greeting)
    RcDec %greeting
    RcDec %greeting
    RcDec %greeting
    Return ()
