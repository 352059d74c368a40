// Takes the map over, so that this library frees what the other allocated.
export fn @count_keys(%map: {int: str}, %n: int) -> int
  start:
    Jump loop(0, 0)
  loop: (%i: int, %found: int)
    %more = %i < %n
    Branch %more ? body : done
  body:
    %next = %i + 1
    %holds = Apply @contains_key(%map, %i)
    Branch %holds ? hit : miss
  hit:
    %one_more = %found + 1
    Jump loop(%next, %one_more)
  miss:
    Jump loop(%next, %found)
  done:
    Return %found

export fn @measure(%text: str [borrow]) -> int
  start:
    %length = Apply @len(%text)
    Return %length
