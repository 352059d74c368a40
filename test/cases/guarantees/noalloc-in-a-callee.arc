// error: 4 @label is #noalloc, but this allocates a str
fn @digits(%n: int) -> str
  start:
    %text = Apply @str(%n)
    Return %text

fn @label(%n: int) -> str
  #noalloc
  start:
    %text = Apply @digits(%n)
    Return %text
