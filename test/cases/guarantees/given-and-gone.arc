// A callee that gives back only a number has let go of the list by the time that it is updated.
// out: 7
// stat: copies == 0
type Box = struct { items: [int], name: str }

fn @measure(%box: Box, %turns: int) -> int
  start:
    %over = %turns == 0
    Branch %over ? done : again
  done:
    %name = Project %box.1
    %longer = %name + "!"
    %length = Apply @len(%longer)
    Return %length
  again:
    %fewer = %turns - 1
    %rest = Apply @measure(%box, %fewer)
    %more = %rest + 1
    Return %more

fn @mark(%box: Box, %turns: int) -> [int]
  #fbip
  start:
    %items = Project %box.0
    %size = Apply @measure(%box, %turns)
    %marked = Apply @set(%items, 0, %size)
    Return %marked

fn @main(%args: [str]) -> ()
  start:
    %none = Apply @len(%args)
    %length = %none + 2
    %items = Apply @filled(%length, 0)
    %name = Apply @str(%none)
    %box = Construct Struct(Box)(%items, %name)
    %marked = Apply @mark(%box, 5)
    %first = Apply @__index(%marked, 0)
    Apply @print(%first)
    Return ()
