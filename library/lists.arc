// Builtins on lists. An index that stays below a length cannot overflow, so it is stepped with wrapping_add.

fn @is_empty<T>(%xs: [T]) -> bool
  start:
    %length = Apply @len(%xs)
    %empty = %length == 0
    Return %empty

fn @first<T>(%xs: [T]) -> T?
  start:
    %length = Apply @len(%xs)
    %any = %length > 0
    Branch %any ? some : none
  some:
    %x = Apply @__at(%xs, 0)
    %found: T? = Construct Variant(Option.Some)(%x)
    Return %found
  none:
    Return (None: T?)

fn @last<T>(%xs: [T]) -> T?
  start:
    %length = Apply @len(%xs)
    %any = %length > 0
    Branch %any ? some : none
  some:
    %index = Apply @wrapping_add(%length, -1)
    %x = Apply @__at(%xs, %index)
    %found: T? = Construct Variant(Option.Some)(%x)
    Return %found
  none:
    Return (None: T?)

fn @contains<T>(%xs: [T], %wanted: T) -> bool
  start:
    %length = Apply @len(%xs)
    Jump each(0)
  each: (%index: int)
    %more = %index < %length
    Branch %more ? compare : finished
  compare:
    %x = Apply @__at(%xs, %index)
    %differs = %x != %wanted
    Branch %differs ? turn : finished
  turn:
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%next)
  finished:
    %found = %index < %length
    Return %found

fn @prepend<T>(%xs: [T] [own], %x: T [own]) -> [T]
  start:
    %longer = Apply @insert(%xs, 0, %x)
    Return %longer

fn @take<T>(%xs: [T] [own], %count: int) -> [T]
  start:
    %front = Apply @slice(%xs, 0, %count)
    Return %front

fn @skip<T>(%xs: [T] [own], %count: int) -> [T]
  start:
    %length = Apply @len(%xs)
    %back = Apply @slice(%xs, %count, %length)
    Return %back

fn @map<T, U>(%xs: [T], %change: (T) -> U) -> [U]
  start:
    %length = Apply @len(%xs)
    %empty: [U] = Apply @__reserve(%length)
    Jump each(%empty, 0)
  each: (%mapped: [U], %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %x = Apply @__at(%xs, %index)
    %y = ApplyIndirect %change(%x)
    %longer = Apply @__append(%mapped, %y)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%longer, %next)
  finished:
    Return %mapped

fn @filter<T>(%xs: [T], %keeps: (T) -> bool) -> [T]
  start:
    %empty: [T] = Apply @__reserve(0)
    %length = Apply @len(%xs)
    Jump each(%empty, 0)
  each: (%kept: [T], %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %x = Apply @__at(%xs, %index)
    %stays = ApplyIndirect %keeps(%x)
    Branch %stays ? keep : drop
  keep:
    %longer = Apply @push(%kept, %x)
    Jump step(%longer)
  drop:
    Jump step(%kept)
  step: (%so_far: [T])
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%so_far, %next)
  finished:
    Return %kept

fn @fold<T, U>(%xs: [T], %initial: U [own], %step: (U, T) -> U) -> U
  start:
    %length = Apply @len(%xs)
    Jump each(%initial, 0)
  each: (%so_far: U, %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %x = Apply @__at(%xs, %index)
    %further = ApplyIndirect %step(%so_far, %x)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%further, %next)
  finished:
    Return %so_far
