// A recursive function is given the list that it adds to at the front, and the text that it takes the rest of.
// out: 2000
// stat: copied_bytes <= 200000
fn @marks(%text: str, %found: [bool]) -> int
  start:
    %length = Apply @len(%text)
    %more = %length > 0
    Branch %more ? turn : done
  turn:
    %opens = Apply @starts_with(%text, "(")
    %single = Construct List(%opens)
    %longer = %single + %found
    %rest = Apply @substring(%text, 1, %length)
    %inner = Apply @marks(%rest, %longer)
    %same = %inner ^ %length
    %again = %same ^ %length
    Return %again
  done:
    %count = Apply @len(%found)
    Return %count

fn @main() -> ()
  start:
    %text = Apply @repeat("()", 1000)
    %none: [bool] = Construct List()
    %count = Apply @marks(%text, %none)
    Apply @print(%count)
    Return ()
