// A bracket survives calls that borrow its value or are not given it, at each link of a chain.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 4
// arc: RcInc %outer\b
// arc-not: RcInc %outer\b[^]*RcInc %outer\b
// arc: RcInc %middle\b
// arc-not: RcInc %middle\b[^]*RcInc %middle\b
// out: 1
// out: 2
// out: 1

fn @peek(%text: str [borrow]) -> ()
  #managed
  start:
    Apply @print(%text)
    Return ()

fn @take(%text: str [own]) -> ()
  #managed
  start:
    Apply @print(%text)
    RcDec %text
    Return ()

fn @inner(%middle: str [borrow]) -> ()
  #managed
  start:
    RcInc %middle
    RcInc %middle
    Apply @peek(%middle [borrow])
    RcDec %middle
    RcDec %middle
    Return ()

fn @chain(%outer: str [borrow], %other: str [own]) -> ()
  #managed
  start:
    RcInc %outer
    RcInc %outer
    Apply @inner(%outer [borrow])
    RcDec %outer
    RcInc %outer
    Apply @take(%other [own])
    RcDec %outer
    RcInc %outer
    %copy = %outer + ""
    Apply @print(%copy)
    RcDec %copy
    RcDec %outer
    RcDec %outer
    Return ()

fn @main() -> ()
  start:
    %one = Apply @str(1)
    %two = Apply @str(2)
    Apply @chain(%one, %two)
    Return ()
