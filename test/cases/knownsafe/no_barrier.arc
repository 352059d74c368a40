// A barrier after the pair, another value's brackets, and the release of an unrelated type do not keep a pair.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 5

fn @take(%text: str [own]) -> ()
  #managed
  start:
    Apply @print(%text)
    RcDec %text
    Return ()

fn @afterwards(%s: str [borrow], %f: (() -> int) [borrow]) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    Apply @print(%s)
    RcDec %s
    ApplyIndirect %f()
    RcDec %s
    Return ()

fn @interleaved(%a: str [borrow], %b: str [borrow]) -> ()
  #managed
  start:
    RcInc %a
    RcInc %b
    RcInc %a
    RcInc %b
    RcDec %b
    RcDec %a
    RcDec %b
    RcDec %a
    Return ()

fn @unrelated(%s: str [borrow], %xs: [int] [own]) -> ()
  #managed
  start:
    RcInc %s
    RcInc %s
    RcDec %xs
    RcDec %s
    RcDec %s
    Return ()

fn @two_names(%s: str [borrow]) -> ()
  #managed
  start:
    %same = %s
    RcInc %s
    RcInc %same
    RcDec %s
    RcDec %same
    Return ()
