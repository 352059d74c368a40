// A #managed function counts an iterator like any other value. iter, skip and collect take theirs, and fold borrows.
// out: bc
// out: 2
fn @append(%text: str, %part: str) -> str
  start:
    %longer = %text + %part
    Return %longer

fn @later(%parts: [str] [own], %append: (str, str) -> str [borrow]) -> [str]
  #managed
  start:
    %all = Apply @iter(%parts)
    %rest = Apply @skip(%all, 1)
    RcInc %rest [HeapPtr]
    %text = Apply @fold(%rest, "", %append)
    RcDec %rest [HeapPtr]
    Apply @print(%text)
    RcDec %text
    %list = Apply @collect(%rest)
    Return %list

fn @main() -> ()
  start:
    %parts = Apply @split("a,b,c", ",")
    %append = PartialApply @append()
    %later = Apply @later(%parts, %append)
    %length = Apply @len(%later)
    Apply @print(%length)
    Return ()
