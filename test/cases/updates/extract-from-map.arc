// Grouping into a map of lists: the key may be absent, and no group is ever copied.
// figure: elements_extracted == 1
// stat: copies <= 0
// out: 100
fn @main() -> ()
  start:
    %empty: {int: [int]} = Construct Map()
    Jump loop(%empty, 0)
  loop: (%groups: {int: [int]}, %i: int)
    %more = %i < 300
    Branch %more ? body : done
  body:
    %key = %i % 3
    %found = Apply @get(%groups, %key)
    %tag = Project %found.0
    Switch %tag [0 => present, default => absent]
  present:
    %group = Project %found.Some.1
    %longer = Apply @push(%group, %i)
    Jump store(%longer)
  absent:
    %single = Construct List(%i)
    Jump store(%single)
  store: (%members: [int])
    %after = Apply @insert(%groups, %key, %members)
    %j = %i + 1
    Jump loop(%after, %j)
  done:
    %last = Apply @get(%groups, 2)
    %list = Project %last.Some.1
    %n = Apply @len(%list)
    Apply @print(%n)
    Return ()
