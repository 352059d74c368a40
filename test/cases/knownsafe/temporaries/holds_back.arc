// No temporary borrows if it is returned, if a loop fills it with new values, or if its owner is updated meanwhile.
// flags: --disable inline
// arc-not: __lend
// out: 8
// out: 8 0 1
// out: 8
// out: 8!

fn @returned(%pair: (str, int)) -> [str]
  start:
    %word = Project %pair.0
    %list = Construct List(%word)
    Return %list

fn @main() -> ()
  start:
    %word = Apply @str(8)
    %pair = Construct Tuple(%word, 0)
    %list = Apply @returned(%pair)
    %first = Apply @__index(%list, 0)
    Apply @print(%first)
    %seed = Construct List(%first)
    Jump fill(0, %seed)
  fill: (%i: int, %mixed: [str])
    %more = %i < 2
    Branch %more ? turn : filled
  turn:
    %new = Apply @str(%i)
    %longer = Apply @push(%mixed, %new)
    %next = %i + 1
    Jump fill(%next, %longer)
  filled:
    %text = Apply @join(%mixed, " ")
    Apply @print(%text)
    %before = Construct List(%first)
    %loud = Apply @concat(%first, "!")
    %changed = Apply @set(%list, 0, %loud)
    %old = Apply @__index(%before, 0)
    Apply @print(%old)
    %now = Apply @__index(%changed, 0)
    Apply @print(%now)
    Return ()
