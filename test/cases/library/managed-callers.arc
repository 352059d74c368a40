// A library function takes its arguments as a #managed caller tags them, and an untagged one as its own header says.
// An Invoke of one that cannot panic is a plain call, and one that does panic releases what it was given.
// out: xx-xx-xx
// out: empty separator
// arc-not: Invoke @\S*is_empty
fn @main() -> ()
  #managed
  start:
    %word = Apply @repeat("x", 2)
    %pair = Apply @filled(2, %word)
    %three = Apply @prepend(%pair, %word)
    %lent = Apply @take(%three [borrow], 1)
    RcDec %lent
    %empty = Invoke @is_empty(%three) normal checked unwind impossible
  impossible:
    RcDec %three
    Return ()
  checked:
    %text = Apply @join(%three [own], "-")
    Apply @print(%text)
    %pieces = Invoke @split(%text [own], "") normal fine unwind caught
  fine:
    RcDec %pieces
    Return ()
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message [own])
    Return ()
