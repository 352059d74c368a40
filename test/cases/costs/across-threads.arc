// A string whose header has slid to an odd address keeps its atomic count aligned, and either thread may free it.
// out: 794
fn @measure(%text: str) -> int
  start:
    %longer = %text + "!"
    %length = Apply @len(%longer)
    Return %length

fn @main() -> ()
  start:
    %whole = Apply @repeat("abcd", 100)
    %text = Apply @substring(%whole, 3, 400)
    %work = PartialApply @measure(%text)
    %task = Apply @spawn(%work)
    %rest = Apply @substring(%text, 1, 400)
    %here = Apply @len(%rest)
    %there = Apply @join(%task)
    %sum = %here + %there
    Apply @print(%sum)
    Return ()
