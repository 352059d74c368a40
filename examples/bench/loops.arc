// Loops over lists and ranges: Ori's for and yield, and chains of map, filter, skip, zip and enumerate. Its peer,
// loops-indexed.arc, has the same loops written with an index. The argument is the number of rounds.
// args: 3
// out: 10082266879
fn @scaled(%factor: int, %x: int) -> int
  start:
    %product = %x * %factor
    Return %product

fn @is_even(%x: int) -> bool
  start:
    %low = %x & 1
    %even = %low == 0
    Return %even

fn @add(%sum: int, %x: int) -> int
  start:
    %more = %sum + %x
    Return %more

fn @mix(%hash: int, %x: int) -> int
  start:
    %shifted = %x >> 3
    %mixed = %x ^ %shifted
    %more = Apply @wrapping_add(%hash, %mixed)
    Return %more

fn @add_product(%sum: int, %pair: (int, int)) -> int
  start:
    %left = Project %pair.0
    %right = Project %pair.1
    %product = %left * %right
    %more = %sum + %product
    Return %more

fn @total(%xs: [int]) -> int
  start:
    %it: int = Apply @iter(%xs)
    Jump head(0)
  head: (%sum: int)
    %marker: int = 0
    %pulled: int = Apply @__iter_next(%it, %marker)
    %flag: int = Project %pulled.0
    %more = %flag != 0
    Branch %more ? body : done
  body:
    %x: int = Project %pulled.1
    %larger = %sum + %x
    Jump head(%larger)
  done:
    Apply @ori_iter_drop(%it)
    Return %sum

fn @letters(%words: [str]) -> int
  start:
    %it: int = Apply @iter(%words)
    Jump head(0)
  head: (%sum: int)
    %marker: str = 0
    %pulled: int = Apply @__iter_next(%it, %marker)
    %flag: int = Project %pulled.0
    %more = %flag != 0
    Branch %more ? body : done
  body:
    %word: str = Project %pulled.1
    %size = Apply @len(%word)
    %larger = %sum + %size
    Jump head(%larger)
  done:
    Apply @ori_iter_drop(%it)
    Return %sum

fn @readings(%count: int, %seed: int) -> [int]
  start:
    %range: range<int> = Construct Tuple(0, %count, 1, 0)
    %it: int = Apply @iter(%range)
    %list: int = Apply @ori_list_new(8, 8)
    Jump head
  head:
    %marker: int = 0
    %pulled: int = Apply @__iter_next(%it, %marker)
    %flag: int = Project %pulled.0
    %more = %flag != 0
    Branch %more ? body : done
  body:
    %i: int = Project %pulled.1
    %spread = %i * %seed
    %x = %spread & 1023
    Apply @ori_list_push(%list, %x, 8)
    Jump head
  done:
    Apply @ori_iter_drop(%it)
    %xs: [int] = Apply @ori_list_take(%list)
    Return %xs

fn @even_sum(%xs: [int], %factor: int) -> int
  start:
    %all = Apply @iter(%xs)
    %scale = PartialApply @scaled(%factor)
    %scaled = Apply @map(%all, %scale)
    %is_even = PartialApply @is_even()
    %even = Apply @filter(%scaled, %is_even)
    %step = PartialApply @add()
    %sum = Apply @fold(%even, 0, %step)
    Return %sum

fn @even_hash(%xs: [int]) -> int
  start:
    %all = Apply @iter(%xs)
    %is_even = PartialApply @is_even()
    %even = Apply @filter(%all, %is_even)
    %step = PartialApply @mix()
    %sum = Apply @fold(%even, 0, %step)
    Return %sum

fn @lagged(%xs: [int]) -> int
  start:
    %all = Apply @iter(%xs)
    %later = Apply @skip(%all, 1)
    %pairs = Apply @zip(%all, %later)
    %step = PartialApply @add_product()
    %sum = Apply @fold(%pairs, 0, %step)
    Return %sum

fn @weighted(%xs: [int]) -> int
  start:
    %all = Apply @iter(%xs)
    %numbered = Apply @enumerate(%all)
    %step = PartialApply @add_product()
    %sum = Apply @fold(%numbered, 0, %step)
    Return %sum

fn @main(%args: [str]) -> ()
  start:
    %rounds = Apply @size_argument(%args, 40000)
    %word = Apply @str(%rounds)
    %words = Apply @filled(4000, %word)
    Jump each(0, 0)
  each: (%round: int, %checksum: int)
    %more = %round < %rounds
    Branch %more ? work : done
  work:
    %xs = Apply @readings(4000, %round)
    %total = Apply @total(%xs)
    %letters = Apply @letters(%words)
    %even_sum = Apply @even_sum(%xs, %round)
    %even_hash = Apply @even_hash(%xs)
    %lagged = Apply @lagged(%xs)
    %weighted = Apply @weighted(%xs)
    %results = Construct List(%total, %letters, %even_sum, %even_hash, %lagged, %weighted)
    %mix = PartialApply @mix()
    %mixed = Apply @fold(%results, %checksum, %mix)
    %next = %round + 1
    Jump each(%next, %mixed)
  done:
    Apply @print(%checksum)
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
