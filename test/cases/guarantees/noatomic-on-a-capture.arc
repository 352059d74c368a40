// error: 5 @twice is #noatomic, but this changes a count that is atomic
fn @twice(%text: str) -> (str, str)
  #noatomic
  start:
    %pair = Construct Tuple(%text, %text)
    Return %pair

fn @main() -> ()
  start:
    %text = Apply @repeat("x", 9)
    %job = PartialApply @twice(%text)
    %task = Apply @spawn(%job)
    Apply @join(%task)
    Return ()
