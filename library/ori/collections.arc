// Ori's methods of maps, sets and ranges.

fn @merge<K, V>(%map: {K: V} [own], %other: {K: V}) -> {K: V}
  start:
    %first = Apply @__start(%other)
    %extent = Apply @__extent(%other)
    Jump each(%map, %first)
  each: (%merged: {K: V}, %position: int)
    %more = %position < %extent
    Branch %more ? look : finished
  look:
    %next = Apply @wrapping_add(%position, 1)
    %occupied = Apply @__occupied(%other, %position)
    Branch %occupied ? turn : pass
  pass:
    Jump each(%merged, %next)
  turn:
    %key = Apply @__key_at(%other, %position)
    %value = Apply @__value_at(%other, %position)
    %larger = Apply @insert(%merged, %key, %value)
    Jump each(%larger, %next)
  finished:
    Return %merged

fn @into<T>(%set: {T}) -> [T]
  start:
    %xs = Apply @to_list(%set)
    Return %xs

fn @union<T>(%set: {T} [own], %other: {T}) -> {T}
  start:
    %first = Apply @__start(%other)
    %extent = Apply @__extent(%other)
    Jump each(%set, %first)
  each: (%all: {T}, %position: int)
    %more = %position < %extent
    Branch %more ? look : finished
  look:
    %next = Apply @wrapping_add(%position, 1)
    %occupied = Apply @__occupied(%other, %position)
    Branch %occupied ? turn : pass
  pass:
    Jump each(%all, %next)
  turn:
    %x = Apply @__key_at(%other, %position)
    %larger = Apply @insert(%all, %x)
    Jump each(%larger, %next)
  finished:
    Return %all

fn @intersection<T>(%set: {T}, %other: {T}) -> {T}
  start:
    %common = Apply @sift(%set, %other, true)
    Return %common

fn @difference<T>(%set: {T}, %other: {T}) -> {T}
  start:
    %rest = Apply @sift(%set, %other, false)
    Return %rest

internal fn @sift<T>(%set: {T}, %other: {T}, %keeps_common: bool) -> {T}
  start:
    %empty: {T} = Construct Set()
    %first = Apply @__start(%set)
    %extent = Apply @__extent(%set)
    Jump each(%empty, %first)
  each: (%kept: {T}, %position: int)
    %more = %position < %extent
    Branch %more ? look : finished
  look:
    %next = Apply @wrapping_add(%position, 1)
    %occupied = Apply @__occupied(%set, %position)
    Branch %occupied ? turn : pass
  pass:
    Jump each(%kept, %next)
  turn:
    %x = Apply @__key_at(%set, %position)
    %common = Apply @contains(%other, %x)
    %stays = %common == %keeps_common
    Branch %stays ? keep : pass
  keep:
    %larger = Apply @insert(%kept, %x)
    Jump each(%larger, %next)
  finished:
    Return %kept

fn @count(%range: range<int>) -> int
  start:
    %step = Project %range.2
    Switch %step [0 => still, default => moving]
  still:
    Return 0
  moving:
    %numbers = Apply @iter(%range)
    %count = Apply @span_length(%numbers)
    Return %count

fn @contains(%range: range<int>, %n: int) -> bool
  start:
    %start = Project %range.0
    %written_end = Project %range.1
    %step = Project %range.2
    %flag = Project %range.3
    %inclusive = %flag != 0
    %rising = %step > 0
    %open = %written_end == 0x7fffffffffffffff
    %bottomless = %open > %rising
    %end = Select %bottomless ? -0x8000000000000000 : %written_end
    %low = Select %rising ? %start : %end
    %high = Select %rising ? %end : %start
    %not_below = %n >= %low
    %not_above = %n <= %high
    %between = %not_below && %not_above
    %short_of_end = %n != %end
    %reached = %short_of_end || %inclusive
    %inside = %between && %reached
    %moves = %step != 0
    %possible = %inside && %moves
    Branch %possible ? aligned : outside
  aligned:
    %of_n = Apply @residue(%n, %step)
    %of_start = Apply @residue(%start, %step)
    %on_step = %of_n == %of_start
    Return %on_step
  outside:
    Return false

// The remainder that has the step's sign. Subtracting the two numbers instead could overflow.
internal fn @residue(%n: int, %step: int) -> int
  start:
    %rest = %n % %step
    %signs = %rest ^ %step
    %opposed = %signs < 0
    %nonzero = %rest != 0
    %adjusts = %opposed && %nonzero
    %adjusted = Apply @wrapping_add(%rest, %step)
    %residue = Select %adjusts ? %adjusted : %rest
    Return %residue
