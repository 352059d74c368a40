// Unsigned arithmetic: xoshiro256** fills a buffer, FNV-1a and CRC-32 hash it, and PCG32 fills buckets.
// The argument is the number of rounds.
// args: 2
// out: 4162465826486716021
// out: 4232177236
// out: 173
type Xoshiro = struct { a: u64, b: u64, c: u64, d: u64 }

fn @next_state(%state: Xoshiro) -> Xoshiro
  start:
    %a = Project %state.a
    %b = Project %state.b
    %c = Project %state.c
    %d = Project %state.d
    %shifted = Apply @wrapping_shl(%b, 17)
    %c1 = %c ^ %a
    %d1 = %d ^ %b
    %b1 = %b ^ %c1
    %a1 = %a ^ %d1
    %c2 = %c1 ^ %shifted
    %d2 = Apply @rotate_left(%d1, 45)
    %next = Construct Struct(Xoshiro)(%a1, %b1, %c2, %d2)
    Return %next

fn @output(%state: Xoshiro) -> u64
  start:
    %b = Project %state.b
    %fivefold = Apply @wrapping_mul(%b, 5)
    %rotated = Apply @rotate_left(%fivefold, 7)
    %random = Apply @wrapping_mul(%rotated, 9)
    Return %random

fn @refill(%old: [byte], %seed: u64) -> [byte]
  start:
    %length = Apply @len(%old)
    %first = Construct Struct(Xoshiro)(%seed, 0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb)
    Jump each(0, %old, %first)
  each: (%i: int, %buffer: [byte], %state: Xoshiro)
    %more = %i < %length
    Branch %more ? turn : done
  turn:
    %random = Apply @output(%state)
    %top = %random >> 56
    %byte: byte = Apply @truncate(%top)
    %changed = Apply @set(%buffer, %i, %byte)
    %after = Apply @next_state(%state)
    %next = %i + 1
    Jump each(%next, %changed, %after)
  done:
    Return %buffer

fn @fnv_step(%hash: u64, %byte: byte) -> u64
  start:
    %wide = Apply @u64(%byte)
    %mixed = %hash ^ %wide
    %next = Apply @wrapping_mul(%mixed, 0x100000001b3)
    Return %next

fn @crc_table() -> [u32]
  start:
    %empty: [u32] = Construct List()
    Jump entries(0, %empty)
  entries: (%n: u32, %table: [u32])
    %more = %n < 256
    Branch %more ? entry : done
  entry:
    Jump bits(0, %n)
  bits: (%bit: int, %crc: u32)
    %more_bits = %bit < 8
    Branch %more_bits ? step : store
  step:
    %low = %crc & 1
    %mask = %low * 0xedb88320
    %shifted = %crc >> 1
    %after = %shifted ^ %mask
    %next_bit = %bit + 1
    Jump bits(%next_bit, %after)
  store:
    %longer = Apply @push(%table, %crc)
    %next = %n + 1
    Jump entries(%next, %longer)
  done:
    Return %table

fn @crc_step(%table: [u32], %crc: u32, %byte: byte) -> u32
  start:
    %low: byte = Apply @truncate(%crc)
    %mixed = %low ^ %byte
    %index = Apply @int(%mixed)
    %entry = Apply @__index(%table, %index)
    %shifted = %crc >> 8
    %next = %entry ^ %shifted
    Return %next

fn @scatter(%old: [u32], %seed: u64, %count: int) -> [u32]
  start:
    %length = Apply @len(%old)
    %range = Apply @u32(%length)
    Jump each(0, %old, %seed)
  each: (%i: int, %buckets: [u32], %state: u64)
    %more = %i < %count
    Branch %more ? turn : done
  turn:
    %high = %state >> 18
    %mixed = %high ^ %state
    %middle = %mixed >> 27
    %word: u32 = Apply @truncate(%middle)
    %top = %state >> 59
    %by = Apply @int(%top)
    %back = -%by
    %random = Apply @rotate_left(%word, %back)
    %bucket = Apply @mul_high(%random, %range)
    %index = Apply @int(%bucket)
    %tally = Apply @__index(%buckets, %index)
    %higher = Apply @wrapping_add(%tally, 1)
    %changed = Apply @set(%buckets, %index, %higher)
    %scaled = Apply @wrapping_mul(%state, 6364136223846793005)
    %after = Apply @wrapping_add(%scaled, 1442695040888963407)
    %next = %i + 1
    Jump each(%next, %changed, %after)
  done:
    Return %buckets

fn @larger(%a: u32, %b: u32) -> u32
  start:
    %most = Apply @max(%a, %b)
    Return %most

fn @main(%args: [str]) -> ()
  start:
    %rounds = Apply @size_argument(%args, 1500)
    %table = Apply @crc_table()
    %fnv = PartialApply @fnv_step()
    %crc = PartialApply @crc_step(%table)
    %zeros: [byte] = Apply @filled(65536, (0: byte))
    %no_tallies: [u32] = Apply @filled(1000, (0: u32))
    Jump each(0, %zeros, %no_tallies, 0xcbf29ce484222325, 0xffffffff)
  each: (%round: int, %buffer: [byte], %buckets: [u32], %hash: u64, %check: u32)
    %more = %round < %rounds
    Branch %more ? turn : done
  turn:
    %fresh = Apply @refill(%buffer, %hash)
    %new_hash = Apply @fold(%fresh, %hash, %fnv)
    %new_check = Apply @fold(%fresh, %check, %crc)
    %fuller = Apply @scatter(%buckets, %new_hash, 65536)
    %next = %round + 1
    Jump each(%next, %fresh, %fuller, %new_hash, %new_check)
  done:
    Apply @print(%hash)
    Apply @print(%check)
    %larger = PartialApply @larger()
    %fullest = Apply @fold(%buckets, (0: u32), %larger)
    Apply @print(%fullest)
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
