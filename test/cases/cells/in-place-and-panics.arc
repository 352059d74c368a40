// Updates of rows, fields and entries are in place, and a panic on the way leaves the cell with its old value.
// out: index out of bounds: index 9, length 3
// out: 99
// out: integer overflow in addition
// out: 100
// out: 100
// flags: --disable inline
// figure: cells_vacated >= 3
// stat: copies <= 2
type Stack = struct { items: [int], total: int }

fn @put(%grid: cell<[[int]]>, %i: int, %j: int, %value: int) -> ()
  start:
    %rows = Apply @load(%grid)
    %row = Apply @__index(%rows, %i)
    %changed = Apply @set(%row, %j, %value)
    %new = Apply @set(%rows, %i, %changed)
    Apply @store(%grid, %new)
    Return ()

fn @add(%stack: cell<Stack>, %value: int) -> ()
  start:
    %old = Apply @load(%stack)
    %items = Project %old.items
    %longer = Apply @push(%items, %value)
    %total = Project %old.total
    %sum = %total + %value
    %new = Construct Struct(Stack)(%longer, %sum)
    Apply @store(%stack, %new)
    Return ()

fn @note(%seen: cell<{int: int}>, %key: int) -> ()
  start:
    %old = Apply @load(%seen)
    %new = Apply @insert(%old, %key, %key)
    Apply @store(%seen, %new)
    Return ()

fn @main() -> ()
  start:
    %row = Apply @filled(3, 0)
    %rows = Apply @filled(2, %row)
    %grid = Apply @cell(%rows)
    %none: [int] = Construct List()
    %empty = Construct Struct(Stack)(%none, 0)
    %stack = Apply @cell(%empty)
    %nothing: {int: int} = Construct Map()
    %seen = Apply @cell(%nothing)
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 100
    Branch %more ? body : done
  body:
    Apply @put(%grid, 1, 2, %i)
    Apply @add(%stack, %i)
    Apply @note(%seen, %i)
    %next = %i + 1
    Jump loop(%next)
  done:
    Invoke @put(%grid, 1, 9, 0) normal wrong unwind outside
  outside:
    %why = Apply @ori_catch_recover()
    Apply @print(%why)
    %all = Apply @load(%grid)
    %second = Apply @__index(%all, 1)
    %last = Apply @__index(%second, 2)
    Apply @print(%last)
    Invoke @add(%stack, 9223372036854775807) normal wrong unwind overflowed
  overflowed:
    %reason = Apply @ori_catch_recover()
    Apply @print(%reason)
    %kept = Apply @load(%stack)
    %items = Project %kept.items
    %length = Apply @len(%items)
    Apply @print(%length)
    %keys = Apply @load(%seen)
    %size = Apply @len(%keys)
    Apply @print(%size)
    Return ()
  wrong:
    Unreachable
