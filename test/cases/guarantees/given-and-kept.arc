// A callee that may give the box back has not let go of the list by the time that it is updated.
// error: 22 is #fbip
type Box = struct { items: [int], name: str }

fn @measure(%box: Box, %turns: int) -> Box
  start:
    %over = %turns == 0
    Branch %over ? done : again
  done:
    Return %box
  again:
    %fewer = %turns - 1
    %rest = Apply @measure(%box, %fewer)
    Apply @print(%fewer)
    Return %rest

fn @mark(%box: Box, %turns: int) -> [int]
  #fbip
  start:
    %items = Project %box.0
    %back = Apply @measure(%box, %turns)
    %marked = Apply @set(%items, 0, %turns)
    %name = Project %back.1
    Apply @print(%name)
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
