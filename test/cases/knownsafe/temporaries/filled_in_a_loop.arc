// The entries of a map, and the best of them so far, borrow from the map, whose release waits for them.
// flags: --disable narrow
// arc-not: RcInc
// stat: incs == 0
// out: 333

fn @main() -> ()
  start:
    %a = Apply @str(1)
    %b = Apply @str(333)
    %c = Apply @str(22)
    %map = Construct Map(%a, 1, %b, 3, %c, 2)
    %entries = Apply @entries(%map)
    %count = Apply @len(%entries)
    Jump each(0, (None: str?), 0)
  each: (%i: int, %best: str?, %most: int)
    %more = %i < %count
    Branch %more ? turn : done
  turn:
    %entry = Apply @__index(%entries, %i)
    %key = Project %entry.0
    %value = Project %entry.1
    %next = %i + 1
    %is_better = %value > %most
    Branch %is_better ? better : worse
  better:
    %found = Construct Variant(Option.Some)(%key)
    Jump each(%next, %found, %value)
  worse:
    Jump each(%next, %best, %most)
  done:
    %winner = Project %best.Some.1
    Apply @print(%winner)
    Return ()
