extern fn @twice(int) -> int

export fn @labels(%n: int) -> {int: str}
  start:
    %empty: {int: str} = Construct Map()
    Jump loop(0, %empty)
  loop: (%i: int, %map: {int: str})
    %more = %i < %n
    Branch %more ? body : done
  body:
    %doubled = Apply @twice(%i)
    %label = Apply @str(%doubled)
    %grown = Apply @insert(%map, %i, %label)
    %next = %i + 1
    Jump loop(%next, %grown)
  done:
    Return %map

export fn @labels_from_a_task(%n: int) -> {int: str}
  start:
    %work = PartialApply @labels(%n)
    %task = Apply @spawn(%work)
    %map = Apply @join(%task)
    Return %map

export fn @start_and_forget(%n: int) -> ()
  start:
    %work = PartialApply @labels(%n)
    Apply @spawn(%work)
    Return ()
