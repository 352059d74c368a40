// error: 5 @copies is #noatomic, but this changes a count that is atomic
export fn @copies(%text: str [borrow]) -> [str]
  #noatomic
  start:
    %texts = Apply @filled(9, %text)
    Return %texts
