// A string whose header has slid to an odd address keeps its atomic count aligned, and either thread may free it.
// out: 74
fn @measure(%text: str) -> int
  start:
    %longer = %text + "!"
    %length = Apply @len(%longer)
    Return %length

fn @main() -> ()
  start:
    %whole = Apply @repeat("abcd", 10)
    %text = Apply @substring(%whole, 3, 40)
    %work = PartialApply @measure(%text)
    %task = Apply @spawn(%work)
    %rest = Apply @substring(%text, 1, 40)
    %here = Apply @len(%rest)
    %there = Apply @join(%task)
    %sum = %here + %there
    Apply @print(%sum)
    Return ()
