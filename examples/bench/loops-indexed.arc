// The peer of loops.arc: the same loops, written with an index.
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
    %length = Apply @len(%xs)
    Jump head(0, 0)
  head: (%i: int, %sum: int)
    %more = %i < %length
    Branch %more ? body : done
  body:
    %next = %i + 1
    %x = Apply @__index(%xs, %i)
    %larger = %sum + %x
    Jump head(%next, %larger)
  done:
    Return %sum

fn @letters(%words: [str]) -> int
  start:
    %length = Apply @len(%words)
    Jump head(0, 0)
  head: (%i: int, %sum: int)
    %more = %i < %length
    Branch %more ? body : done
  body:
    %next = %i + 1
    %word = Apply @__index(%words, %i)
    %size = Apply @len(%word)
    %larger = %sum + %size
    Jump head(%next, %larger)
  done:
    Return %sum

fn @readings(%count: int, %seed: int) -> [int]
  start:
    %empty: [int] = Construct List()
    Jump head(0, %empty)
  head: (%i: int, %xs: [int])
    %more = %i < %count
    Branch %more ? body : done
  body:
    %next = %i + 1
    %spread = %i * %seed
    %x = %spread & 1023
    %longer = Apply @push(%xs, %x)
    Jump head(%next, %longer)
  done:
    Return %xs

fn @even_sum(%xs: [int], %factor: int) -> int
  start:
    %length = Apply @len(%xs)
    Jump head(0, 0)
  head: (%i: int, %sum: int)
    %more = %i < %length
    Branch %more ? body : done
  body:
    %next = %i + 1
    %x = Apply @__index(%xs, %i)
    %scaled = Apply @scaled(%factor, %x)
    %even = Apply @is_even(%scaled)
    Branch %even ? keep : pass
  keep:
    %larger = Apply @add(%sum, %scaled)
    Jump turn(%larger)
  pass:
    Jump turn(%sum)
  turn: (%kept: int)
    Jump head(%next, %kept)
  done:
    Return %sum

fn @even_hash(%xs: [int]) -> int
  start:
    %length = Apply @len(%xs)
    Jump head(0, 0)
  head: (%i: int, %sum: int)
    %more = %i < %length
    Branch %more ? body : done
  body:
    %next = %i + 1
    %x = Apply @__index(%xs, %i)
    %even = Apply @is_even(%x)
    Branch %even ? keep : pass
  keep:
    %larger = Apply @mix(%sum, %x)
    Jump turn(%larger)
  pass:
    Jump turn(%sum)
  turn: (%kept: int)
    Jump head(%next, %kept)
  done:
    Return %sum

fn @lagged(%xs: [int]) -> int
  start:
    %length = Apply @len(%xs)
    %pairs = %length - 1
    Jump head(0, 0)
  head: (%i: int, %sum: int)
    %more = %i < %pairs
    Branch %more ? body : done
  body:
    %next = %i + 1
    %x = Apply @__index(%xs, %i)
    %y = Apply @__index(%xs, %next)
    %pair = Construct Tuple(%x, %y)
    %larger = Apply @add_product(%sum, %pair)
    Jump head(%next, %larger)
  done:
    Return %sum

fn @weighted(%xs: [int]) -> int
  start:
    %length = Apply @len(%xs)
    Jump head(0, 0)
  head: (%i: int, %sum: int)
    %more = %i < %length
    Branch %more ? body : done
  body:
    %next = %i + 1
    %x = Apply @__index(%xs, %i)
    %pair = Construct Tuple(%i, %x)
    %larger = Apply @add_product(%sum, %pair)
    Jump head(%next, %larger)
  done:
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
