// Array code: a matrix product, heat spreading along a rod, and a prime sieve. The argument is the matrices' side.
// args: 12
// out: 6703
// out: 10573
// out: 919
fn @matrix(%n: int, %step: int) -> [[float]]
  start:
    %no_rows: [[float]] = Construct List()
    Jump rows(0, %no_rows)
  rows: (%i: int, %m: [[float]])
    %more_rows = %i < %n
    Branch %more_rows ? new_row : done
  new_row:
    %no_cells: [float] = Construct List()
    Jump cells(0, %no_cells)
  cells: (%j: int, %row: [float])
    %more_cells = %j < %n
    Branch %more_cells ? cell : row_done
  cell:
    %offset = %i * %step
    %mixed = %offset + %j
    %small = %mixed % 17
    %whole = Apply @float(%small)
    %value = %whole / 4.0
    %longer = Apply @push(%row, %value)
    %next_j = %j + 1
    Jump cells(%next_j, %longer)
  row_done:
    %taller = Apply @push(%m, %row)
    %next_i = %i + 1
    Jump rows(%next_i, %taller)
  done:
    Return %m

// c[i][j] = the sum over k of a[i][k] * b[k][j]
fn @multiply(%a: [[float]], %b: [[float]], %n: int) -> [[float]]
  start:
    %zero_row = Apply @filled(%n, 0.0)
    %zeros = Apply @filled(%n, %zero_row)
    Jump rows(0, %zeros)
  rows: (%i: int, %product: [[float]])
    %more_rows = %i < %n
    Branch %more_rows ? new_row : done
  new_row:
    Jump columns(0, %product)
  columns: (%j: int, %c: [[float]])
    %more_columns = %j < %n
    Branch %more_columns ? new_cell : row_done
  new_cell:
    Jump terms(0, 0.0)
  terms: (%k: int, %sum: float)
    %more_terms = %k < %n
    Branch %more_terms ? term : cell_done
  term:
    %a_row = Apply @__index(%a, %i)
    %x = Apply @__index(%a_row, %k)
    %b_row = Apply @__index(%b, %k)
    %y = Apply @__index(%b_row, %j)
    %xy = %x * %y
    %larger = %sum + %xy
    %next_k = %k + 1
    Jump terms(%next_k, %larger)
  cell_done:
    %c_row = Apply @__index(%c, %i)
    %changed_row = Apply @set(%c_row, %j, %sum)
    %changed = Apply @set(%c, %i, %changed_row)
    %next_j = %j + 1
    Jump columns(%next_j, %changed)
  row_done:
    %next_i = %i + 1
    Jump rows(%next_i, %c)
  done:
    Return %product

fn @plus(%total: float, %x: float) -> float
  start:
    %sum = %total + %x
    Return %sum

fn @plus_row(%total: float, %row: [float]) -> float
  start:
    %adder = PartialApply @plus()
    %sum = Apply @fold(%row, %total, %adder)
    Return %sum

// One end of the rod is held at 1000 degrees. Gives the sum of the temperatures after that many steps.
fn @diffuse(%cells: int, %steps: int) -> float
  start:
    %cold = Apply @filled(%cells, 1.0)
    %heated = Apply @set(%cold, 0, 1000.0)
    %last = %cells - 1
    Jump time(0, %heated, %heated)
  time: (%t: int, %now: [float], %spare: [float])
    %more_time = %t < %steps
    Branch %more_time ? sweep : done
  sweep:
    Jump along(1, %spare)
  along: (%i: int, %then: [float])
    %inside = %i < %last
    Branch %inside ? cell : swept
  cell:
    %before = %i - 1
    %after = %i + 1
    %left = Apply @__index(%now, %before)
    %here = Apply @__index(%now, %i)
    %right = Apply @__index(%now, %after)
    %sides = %left + %right
    %inflow = %sides * 0.25
    %kept = %here * 0.5
    %heat = %inflow + %kept
    %changed = Apply @set(%then, %i, %heat)
    Jump along(%after, %changed)
  swept:
    %later = %t + 1
    Jump time(%later, %then, %now)
  done:
    %total = Apply @plus_row(0.0, %now)
    Return %total

fn @count_primes(%limit: int) -> int
  start:
    %unmarked = Apply @filled(%limit, false)
    Jump candidates(2, 0, %unmarked)
  candidates: (%p: int, %count: int, %composite: [bool])
    %more = %p < %limit
    Branch %more ? test : done
  test:
    %next = %p + 1
    %is_composite = Apply @__index(%composite, %p)
    Branch %is_composite ? pass : prime
  pass:
    Jump candidates(%next, %count, %composite)
  prime:
    %square = %p * %p
    Jump multiples(%square, %composite)
  multiples: (%m: int, %marks: [bool])
    %in_range = %m < %limit
    Branch %in_range ? mark : marked
  mark:
    %changed = Apply @set(%marks, %m, true)
    %further = %m + %p
    Jump multiples(%further, %changed)
  marked:
    %one_more = %count + 1
    Jump candidates(%next, %one_more, %marks)
  done:
    Return %count

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 600)
    %a = Apply @matrix(%n, 3)
    %b = Apply @matrix(%n, 5)
    %c = Apply @multiply(%a, %b, %n)
    %adder = PartialApply @plus_row()
    %sum = Apply @fold(%c, 0.0, %adder)
    %whole_sum = Apply @int(%sum)
    Apply @print(%whole_sum)
    %length = %n * 25
    %heat = Apply @diffuse(%length, %length)
    %whole_heat = Apply @int(%heat)
    Apply @print(%whole_heat)
    %area = %n * %n
    %limit = %area * 50
    %primes = Apply @count_primes(%limit)
    Apply @print(%primes)
    Return ()

fn @size_argument(%args: [str], %usual: int) -> int
  start:
    %absent = Apply @is_empty(%args)
    Branch %absent ? usual : given
  given:
    %text = Apply @__index(%args, 0)
    %parsed = Apply @parse_int(%text)
    %tag = Project %parsed.0
    Switch %tag [0 => number, default => wrong]
  number:
    %size = Project %parsed.Some.1
    Return %size
  wrong:
    Apply @panic("the size must be a whole number")
    Unreachable
  usual:
    Return %usual
