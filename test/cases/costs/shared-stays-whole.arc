// What is still in use is not changed by work at its front, also once its own header has slid. Nor is a literal.
// A token is copied out of a text that is only lent.
// out: true
// out: true
// out: 98
// out: 97
// out: 99
// out: 99
// out: 1
// out: ral
// out: 12
// explain: %lent.*borrow
fn @token(%lent: str, %depth: int) -> str
  start:
    %deeper = %depth > 0
    Branch %deeper ? down : here
  down:
    %less = %depth - 1
    %below = Apply @token(%lent, %less)
    %same = %below + ""
    Return %same
  here:
    %token = Apply @substring(%lent, 1, 3)
    Return %token

fn @main() -> ()
  start:
    %long = Apply @repeat("9012345678", 10)
    %text = Apply @substring(%long, 1, 100)
    %rest = Apply @substring(%text, 3, 100)
    %is_whole = Apply @starts_with(%text, "0123")
    Apply @print(%is_whole)
    %is_cut = Apply @starts_with(%rest, "3456")
    Apply @print(%is_cut)
    %all = Apply @chars(%text)
    %xs = Apply @skip(%all, 1)
    %fewer = Apply @remove(%xs, 0)
    %more = Apply @prepend(%xs, 'x')
    %single = Construct List('y')
    %joined = %single + %xs
    %lists = Construct List(%xs, %fewer, %more, %joined)
    Jump each(0)
  each: (%i: int)
    %list = Apply @__index(%lists, %i)
    %length = Apply @len(%list)
    Apply @print(%length)
    %next = %i + 1
    %goes = %next < 4
    Branch %goes ? again : literal
  again:
    Jump each(%next)
  literal:
    %head = Apply @__index(%xs, 0)
    Apply @print(%head)
    Jump peel("literal")
  peel: (%word: str)
    %letters = Apply @len(%word)
    %long_enough = %letters > 3
    Branch %long_enough ? shorten : done
  shorten:
    %shorter = Apply @substring(%word, 1, %letters)
    Jump peel(%shorter)
  done:
    Apply @print(%word)
    %token = Apply @token(%text, 2)
    Apply @print(%token)
    Return ()
