// Union-find with path halving and union by size, on two mutable arrays in a record. The argument is the number of elements.
// args: 1000
// out: 194
type Sets = struct { parents: cell<[int]>, sizes: cell<[int]> }

fn @read(%array: cell<[int]>, %i: int) -> int
  start:
    %items = Apply @load(%array)
    %item = Apply @__index(%items, %i)
    Return %item

fn @write_at(%array: cell<[int]>, %i: int, %item: int) -> ()
  start:
    %old = Apply @load(%array)
    %new = Apply @set(%old, %i, %item)
    Apply @store(%array, %new)
    Return ()

fn @find_root(%sets: Sets, %element: int) -> int
  start:
    %parents = Project %sets.parents
    Jump climb(%element)
  climb: (%at: int)
    %parent = Apply @read(%parents, %at)
    %is_root = %parent == %at
    Branch %is_root ? found : halve
  halve:
    %grandparent = Apply @read(%parents, %parent)
    Apply @write_at(%parents, %at, %grandparent)
    Jump climb(%grandparent)
  found:
    Return %at

fn @unite(%sets: Sets, %a: int, %b: int) -> bool
  start:
    %left = Apply @find_root(%sets, %a)
    %right = Apply @find_root(%sets, %b)
    %is_one = %left == %right
    Branch %is_one ? already : link
  already:
    Return false
  link:
    %parents = Project %sets.parents
    %sizes = Project %sets.sizes
    %left_size = Apply @read(%sizes, %left)
    %right_size = Apply @read(%sizes, %right)
    %is_smaller = %left_size < %right_size
    %child = Select %is_smaller ? %left : %right
    %root = Select %is_smaller ? %right : %left
    %size = %left_size + %right_size
    Apply @write_at(%parents, %child, %root)
    Apply @write_at(%sizes, %root, %size)
    Return true

fn @next_random(%state: u64) -> u64
  start:
    %scaled = Apply @wrapping_mul(%state, 6364136223846793005)
    %next = Apply @wrapping_add(%scaled, 1442695040888963407)
    Return %next

fn @below(%random: u64, %limit: u64) -> int
  start:
    %scaled = Apply @mul_high(%random, %limit)
    %index: int = Apply @truncate(%scaled)
    Return %index

fn @count_sets(%count: int, %seed: u64) -> int
  start:
    %zeros = Apply @filled(%count, 0)
    %parents = Apply @cell(%zeros)
    %ones = Apply @filled(%count, 1)
    %sizes = Apply @cell(%ones)
    %sets = Construct Struct(Sets)(%parents, %sizes)
    %limit = Apply @u64(%count)
    %edges = %count * 2
    Jump number(0)
  number: (%i: int)
    %unnumbered = %i < %count
    Branch %unnumbered ? own_parent : numbered
  own_parent:
    Apply @write_at(%parents, %i, %i)
    %following = %i + 1
    Jump number(%following)
  numbered:
    Jump edge(0, %seed, %count)
  edge: (%done: int, %state: u64, %left: int)
    %more = %done < %edges
    Branch %more ? join_two : finished
  join_two:
    %first = Apply @next_random(%state)
    %second = Apply @next_random(%first)
    %a = Apply @below(%first, %limit)
    %b = Apply @below(%second, %limit)
    %merged = Apply @unite(%sets, %a, %b)
    %gone = Apply @int(%merged)
    %fewer = %left - %gone
    %next = %done + 1
    Jump edge(%next, %second, %fewer)
  finished:
    Return %left

fn @main(%args: [str]) -> ()
  start:
    %given = Apply @len(%args)
    %has_size = %given > 0
    Branch %has_size ? parse : usual
  parse:
    %text = Apply @__index(%args, 0)
    %parsed = Apply @parse_int(%text)
    %wanted = Project %parsed.Some.1
    Jump sized(%wanted)
  usual:
    Jump sized(1000000)
  sized: (%size: int)
    Jump round(0, 0)
  round: (%i: int, %total: int)
    %more = %i < 10
    Branch %more ? run : done
  run:
    %seed = Apply @u64(%i)
    %sets = Apply @count_sets(%size, %seed)
    %sum = %total + %sets
    %next = %i + 1
    Jump round(%next, %sum)
  done:
    Apply @print(%total)
    Return ()
