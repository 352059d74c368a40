// What an iterator can be made of.

fn @iter<T>(%list: [T] [own]) -> Iterator<T>
  start:
    %source: __Source<T> = Construct Variant(__Source.Listed)(%list)
    %length = Apply @len(%list)
    %it: Iterator<T> = Construct Struct(Iterator)(%source, 0, %length)
    Return %it

fn @iter<T>(%it: Iterator<T> [own]) -> Iterator<T>
  start:
    Return %it

// 2^63 - 1 elements are as good as endless.
fn @repeat<T>(%value: T [own]) -> Iterator<T>
  start:
    %at: (int) -> T = PartialApply @repeated_at(%value)
    %it: Iterator<T> = Apply @computed(%at, 0x7fffffffffffffff)
    Return %it

internal fn @repeated_at<T>(%value: T, %position: int) -> T
  start:
    Return %value

fn @iter<T>(%option: T? [own]) -> Iterator<T>
  start:
    %tag = Project %option.0
    %count = %tag ^ 1
    %at: (int) -> T = PartialApply @option_at(%option)
    %it: Iterator<T> = Apply @computed(%at, %count)
    Return %it

internal fn @option_at<T>(%option: T?, %position: int) -> T
  start:
    %value = Project %option.Some.1
    Return %value

// The elements are counted beforehand, so no step can overflow and every range runs as a counter from 0.
fn @iter(%range: range<int>) -> Iterator<int>
  start:
    %first = Project %range.0
    %end = Project %range.1
    %step = Project %range.2
    %flag = Project %range.3
    %inclusive = %flag != 0
    %falls = %step < 0
    Branch %falls ? falling : rising
  rising:
    Jump measure(%first, %end, %step, %inclusive)
  falling:
    %open = %end == 0x7fffffffffffffff
    %bottom = Select %open ? -0x8000000000000000 : %end
    %reaches = %open || %inclusive
    %drop = Apply @wrapping_sub(0, %step)
    Jump measure(%bottom, %first, %drop, %reaches)
  measure: (%low: int, %high: int, %stride: int, %both_ends: bool)
    %count = Apply @count_strides(%low, %high, %stride, %both_ends)
    %at: (int) -> int = PartialApply @range_at(%first, %step)
    %it: Iterator<int> = Apply @computed(%at, %count)
    Return %it

internal fn @range_at(%first: int, %step: int, %position: int) -> int
  start:
    %offset = Apply @wrapping_mul(%position, %step)
    %element = Apply @wrapping_add(%first, %offset)
    Return %element

// The distance and the stride are unsigned. A count past the largest int is cut to that.
// With a known stride no branch is left, so the count is one value before the loop, as `bounds` needs.
internal fn @count_strides(%low: int, %high: int, %stride: int, %both_ends: bool) -> int
  start:
    %apart = %low < %high
    %meet = %low == %high
    %single = %meet && %both_ends
    %some = %apart || %single
    %gap = Select %both_ends ? 0 : 1
    %whole = Apply @wrapping_sub(%high, %low)
    %distance = Apply @wrapping_sub(%whole, %gap)
    Switch %stride [0 => endless, 1 => unit, default => divide]
  unit:
    Jump last(%distance)
  divide:
    %quotient = Apply @unsigned_quotient(%distance, %stride)
    Jump last(%quotient)
  last: (%strides: int)
    %count = Apply @wrapping_add(%strides, 1)
    %fits = %count > 0
    %cut = Select %fits ? %count : 0x7fffffffffffffff
    %total = Select %some ? %cut : 0
    Return %total
  endless:
    Jump last(0x7fffffffffffffff)

// The divisor is from 2 to 2^63. Half the dividend fits an int, and its quotient is at most one short when doubled.
internal fn @unsigned_quotient(%dividend: int, %divisor: int) -> int
  #shared
  start:
    %shifted = %dividend >> 1
    %half = %shifted & 0x7fffffffffffffff
    %rough = %half / %divisor
    %doubled = Apply @wrapping_add(%rough, %rough)
    %covered = Apply @wrapping_mul(%doubled, %divisor)
    %left = Apply @wrapping_sub(%dividend, %covered)
    %biased_left = %left ^ -0x8000000000000000
    %biased_divisor = %divisor ^ -0x8000000000000000
    %short = %biased_left >= %biased_divisor
    %extra = Select %short ? 1 : 0
    %quotient = Apply @wrapping_add(%doubled, %extra)
    Return %quotient

fn @iter(%text: str [own]) -> Iterator<char>
  start:
    %length = Apply @len(%text)
    %step: () -> (char?, Iterator<char>) = PartialApply @text_step(%text, 0, %length)
    %it: Iterator<char> = Apply @one_way(%step)
    Return %it

internal fn @text_step(%text: str, %offset: int, %length: int) -> (char?, Iterator<char>)
  start:
    %more = %offset < %length
    Branch %more ? element : end
  element:
    %decoded = Apply @__decode(%text, %offset)
    %character = Project %decoded.0
    %after = Project %decoded.1
    %some: char? = Construct Variant(Option.Some)(%character)
    Jump give(%some, %after)
  end:
    Jump give((None: char?), %offset)
  give: (%found: char?, %next: int)
    %step: () -> (char?, Iterator<char>) = PartialApply @text_step(%text, %next, %length)
    %rest: Iterator<char> = Apply @one_way(%step)
    %pulled = Construct Tuple(%found, %rest)
    Return %pulled

fn @iter<K, V>(%map: {K: V} [own]) -> Iterator<(K, V)>
  start:
    %first = Apply @__start(%map)
    %extent = Apply @__extent(%map)
    %read: ({K: V}, int) -> (K, V) = PartialApply @map_entry_at<K, V>()
    %it: Iterator<(K, V)> = Apply @table_from(%map, %read, %first, %extent)
    Return %it

internal fn @map_entry_at<K, V>(%map: {K: V}, %position: int) -> (K, V)
  start:
    %key: K = Apply @__key_at(%map, %position)
    %value: V = Apply @__value_at(%map, %position)
    %entry = Construct Tuple(%key, %value)
    Return %entry

fn @iter<T>(%set: {T} [own]) -> Iterator<T>
  start:
    %first = Apply @__start(%set)
    %extent = Apply @__extent(%set)
    %read: ({T}, int) -> T = PartialApply @set_element_at<T>()
    %it: Iterator<T> = Apply @table_from(%set, %read, %first, %extent)
    Return %it

internal fn @set_element_at<T>(%set: {T}, %position: int) -> T
  start:
    %element: T = Apply @__key_at(%set, %position)
    Return %element

internal fn @table_from<C, T>(%table: C, %read: (C, int) -> T, %position: int, %extent: int) -> Iterator<T>
  start:
    %step: () -> (T?, Iterator<T>) = PartialApply @table_step(%table, %read, %position, %extent)
    %it: Iterator<T> = Apply @one_way(%step)
    Return %it

// A map or set has gaps where keys were removed.
internal fn @table_step<C, T>(%table: C, %read: (C, int) -> T, %first: int, %extent: int) -> (T?, Iterator<T>)
  start:
    Jump search(%first)
  search: (%position: int)
    %more = %position < %extent
    Branch %more ? look : end
  look:
    %after = Apply @wrapping_add(%position, 1)
    %occupied: bool = Apply @__occupied(%table, %position)
    Branch %occupied ? element : gap
  gap:
    Jump search(%after)
  element:
    %element = ApplyIndirect %read(%table, %position)
    %rest: Iterator<T> = Apply @table_from(%table, %read, %after, %extent)
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %rest)
    Return %some
  end:
    %spent: Iterator<T> = Apply @table_from(%table, %read, %position, %extent)
    %none: (T?, Iterator<T>) = Apply @ending(%spent)
    Return %none
