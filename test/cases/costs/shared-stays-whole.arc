// What is still in use is not changed by work at its front, also once its own header has slid. Nor is a literal.
// A token is copied out of a text that is only lent.
// out: 0123456789012345678
// out: 3456789012345678
// out: 18
// out: 17
// out: 19
// out: 19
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
    %long = Apply @repeat("9012345678", 2)
    %text = Apply @substring(%long, 1, 20)
    %rest = Apply @substring(%text, 3, 20)
    Apply @print(%text)
    Apply @print(%rest)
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
