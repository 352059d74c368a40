// A tag that differs from what the callee takes is made good with a count, on a panic too.
// out: 8
// out: 8
// out: 1
// out: 8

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

fn @fail(%why: str [borrow]) -> ()
  #managed
  start:
    Apply @panic(%why)
    Return ()

fn @mixed(%s: str [own]) -> ()
  #managed
  start:
    RcInc %s x3
    Apply @take(%s [borrow])
    Apply @peek(%s [own])
    %n = Apply @len(%s [own])
    Apply @print(%n)
    %r = Invoke @fail(%s [own]) normal done unwind done
  done:
    %all: [str] = Construct List()
    %more = Apply @push(%all, %s [borrow])
    RcDec %more
    Apply @print(%s [own])
    Return ()

fn @main() -> ()
  start:
    %eight = Apply @str(8)
    Apply @mixed(%eight)
    Return ()
