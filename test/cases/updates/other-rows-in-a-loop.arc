// A row is changed in loops that read the rows before it, those after it, and all but itself.
// stat: copies <= 0
// out: 5
fn @gather(%grid: [[int]], %i: int) -> [[int]]
  start:
    %rows = Apply @len(%grid)
    %row = Apply @__index(%grid, %i)
    Jump before(%row, 0)
  before: (%a: [int], %k: int)
    %is_before = %k < %i
    Branch %is_before ? add_before : past
  add_before:
    %above = Apply @__index(%grid, %k)
    %x = Apply @len(%above)
    %a2 = Apply @push(%a, %x)
    %k2 = %k + 1
    Jump before(%a2, %k2)
  past:
    %from = %i + 1
    Jump after(%a, %from)
  after: (%b: [int], %m: int)
    %is_after = %m < %rows
    Branch %is_after ? add_after : again
  add_after:
    %below = Apply @__index(%grid, %m)
    %y = Apply @len(%below)
    %b2 = Apply @push(%b, %y)
    %m2 = %m + 1
    Jump after(%b2, %m2)
  again:
    Jump all(%b, 0)
  all: (%c: [int], %n: int)
    %n2 = %n + 1
    %more = %n < %rows
    Branch %more ? test : store
  test:
    %is_own = %n == %i
    Branch %is_own ? skip : add
  skip:
    Jump all(%c, %n2)
  add:
    %other = Apply @__index(%grid, %n)
    %z = Apply @len(%other)
    %c2 = Apply @push(%c, %z)
    Jump all(%c2, %n2)
  store:
    %stored = Apply @set(%grid, %i, %c)
    Return %stored

fn @main(%args: [str]) -> ()
  start:
    %none = Apply @len(%args)
    %i = %none + 1
    %a = Apply @filled(1, 0)
    %b = Apply @filled(1, 0)
    %c = Apply @filled(1, 0)
    %grid = Construct List(%a, %b, %c)
    %after = Apply @gather(%grid, %i)
    %row = Apply @__index(%after, 1)
    %size = Apply @len(%row)
    Apply @print(%size)
    Return ()
