// Nothing moves across a barrier or out of its block.
// passes: coalesce
// figure: coalesce_increments_merged == 0
// figure: coalesce_pairs_cancelled == 0
// arc-not: RcInc.* x\d

fn @take(%text: str [own]) -> ()
  #managed
  start:
    Apply @print(%text)
    RcDec %text
    Return ()

fn @given(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    Apply @take(%s [own])
    RcInc %s
    Apply @take(%s [own])
    Return ()

fn @indirect(%s: str [borrow], %f: (() -> int) [borrow]) -> ()
  #managed
  start:
    RcInc %s
    ApplyIndirect %f()
    RcDec %s
    Return ()

fn @tested(%xs: [int] [borrow]) -> bool
  #managed
  start:
    RcInc %xs
    %shared = IsShared %xs
    RcDec %xs
    Return %shared

fn @parent_released(%pair: (str, int) [own]) -> ()
  #managed
  start:
    %s = Project %pair.0
    RcInc %s
    RcDec %pair
    Apply @print(%s)
    RcDec %s
    Return ()

fn @choice_released(%a: str [own], %b: str [borrow], %c: bool) -> ()
  #managed
  start:
    %s = Select %c ? %a : %b
    RcInc %s
    Apply @take(%a [own])
    Apply @print(%s)
    RcDec %s
    Return ()

fn @other_block(%s: str [borrow]) -> ()
  #managed
  start:
    RcInc %s
    Jump next
  next:
    RcDec %s
    Return ()
