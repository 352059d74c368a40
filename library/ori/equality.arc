// Ori's hashes, and equality where a type's own `eq` has a say. Tuples, structs and enums get derived ones.

fn @hash_combine(%seed: int, %value: int) -> int
  start:
    %left = Apply @wrapping_mul(%seed, 64)
    %right = %seed >> 2
    %shifts = Apply @wrapping_add(%left, %right)
    %offset = Apply @wrapping_add(%value, 0x9e3779b9)
    %mixed = Apply @wrapping_add(%offset, %shifts)
    %hash = %seed ^ %mixed
    Return %hash

fn @hash(%x: int) -> int
  start:
    %hash = Apply @to_int(%x)
    Return %hash

fn @hash(%x: char) -> int
  start:
    %hash = Apply @to_int(%x)
    Return %hash

fn @hash(%x: byte) -> int
  start:
    %hash = Apply @to_int(%x)
    Return %hash

fn @hash(%x: bool) -> int
  start:
    %hash = Apply @to_int(%x)
    Return %hash

fn @hash(%x: ordering) -> int
  start:
    %hash = Apply @to_int(%x)
    Return %hash

fn @hash(%x: ()) -> int
  start:
    Return 0

// The two zeros are equal, so they hash alike.
fn @hash(%x: float) -> int
  start:
    %is_zero = %x == 0
    %bits: int = Apply @__reinterpret(%x)
    %hash = Select %is_zero ? 0 : %bits
    Return %hash

// FNV-1a.
fn @hash(%text: str) -> int
  start:
    %length = Apply @len(%text)
    Jump each(-3750763034362895579, 0)
  each: (%hash: int, %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %byte = Apply @__byte_at(%text, %index)
    %mixed = %hash ^ %byte
    %spread = Apply @wrapping_mul(%mixed, 0x100000001b3)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%spread, %next)
  finished:
    Return %hash

internal fn @hash_onto<T>(%seed: int, %x: T) -> int
  start:
    %own: int = Apply @hash(%x)
    %hash = Apply @hash_combine(%seed, %own)
    Return %hash

fn @hash<T>(%xs: [T]) -> int
  start:
    %length = Apply @len(%xs)
    Jump each(0, 0)
  each: (%hash: int, %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %x = Apply @__at(%xs, %index)
    %combined = Apply @hash_onto(%hash, %x)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%combined, %next)
  finished:
    Return %hash

fn @hash<T>(%option: T?) -> int
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    %hash = Apply @hash_onto(1, %value)
    Return %hash
  none:
    Return 0

fn @hash<T, E>(%result: result<T, E>) -> int
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    %of_value = Apply @hash_onto(0, %value)
    Return %of_value
  err:
    %error = Project %result.Err.1
    %of_error = Apply @hash_onto(1, %error)
    Return %of_error

fn @hash<T>(%set: {T}) -> int
  start:
    %first = Apply @__start(%set)
    %extent = Apply @__extent(%set)
    Jump each(0, %first)
  each: (%hash: int, %position: int)
    %more = %position < %extent
    Branch %more ? look : finished
  look:
    %next = Apply @wrapping_add(%position, 1)
    %occupied = Apply @__occupied(%set, %position)
    Branch %occupied ? turn : pass
  pass:
    Jump each(%hash, %next)
  turn:
    %x = Apply @__key_at(%set, %position)
    %own: int = Apply @hash(%x)
    %combined = %hash ^ %own
    Jump each(%combined, %next)
  finished:
    Return %hash

fn @hash<K, V>(%map: {K: V}) -> int
  start:
    %first = Apply @__start(%map)
    %extent = Apply @__extent(%map)
    Jump each(0, %first)
  each: (%hash: int, %position: int)
    %more = %position < %extent
    Branch %more ? look : finished
  look:
    %next = Apply @wrapping_add(%position, 1)
    %occupied = Apply @__occupied(%map, %position)
    Branch %occupied ? turn : pass
  pass:
    Jump each(%hash, %next)
  turn:
    %key = Apply @__key_at(%map, %position)
    %value = Apply @__value_at(%map, %position)
    %of_key: int = Apply @hash(%key)
    %of_entry = Apply @hash_onto(%of_key, %value)
    %combined = %hash ^ %of_entry
    Jump each(%combined, %next)
  finished:
    Return %hash

internal fn @equal_parts<T>(%xs: [T], %ys: [T]) -> bool
  start:
    %length = Apply @len(%xs)
    %other_length = Apply @len(%ys)
    %alike = %length == %other_length
    Jump each(%alike, 0)
  each: (%equal: bool, %index: int)
    %inside = %index < %length
    %more = %equal && %inside
    Branch %more ? turn : finished
  turn:
    %x = Apply @__at(%xs, %index)
    %y = Apply @__at(%ys, %index)
    %same: bool = Apply @equals(%x, %y)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%same, %next)
  finished:
    Return %equal

internal fn @equal_parts<K, V>(%map: {K: V}, %other: {K: V}) -> bool
  start:
    %keys = Apply @keys(%map)
    %length = Apply @len(%map)
    %other_length = Apply @len(%other)
    %alike = %length == %other_length
    Jump each(%alike, 0)
  each: (%equal: bool, %index: int)
    %inside = %index < %length
    %more = %equal && %inside
    Branch %more ? turn : finished
  turn:
    %key = Apply @__at(%keys, %index)
    %x = Apply @get(%map, %key)
    %y = Apply @get(%other, %key)
    %same: bool = Apply @equals(%x, %y)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%same, %next)
  finished:
    Return %equal

fn @__contains_equal<T>(%xs: [T], %wanted: T) -> bool
  start:
    %length = Apply @len(%xs)
    Jump each(false, 0)
  each: (%found: bool, %index: int)
    %inside = %index < %length
    %missing = !%found
    %more = %inside && %missing
    Branch %more ? turn : finished
  turn:
    %x = Apply @__at(%xs, %index)
    %same: bool = Apply @equals(%x, %wanted)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%same, %next)
  finished:
    Return %found

fn @__differs<T>(%a: T, %b: T) -> bool
  start:
    %equal: bool = Apply @equals(%a, %b)
    %differs = !%equal
    Return %differs
