// Adapters that put several iterators together, or go over one in another order.

// Two spans make a span, so that a loop over them has one counter.
fn @zip<T, U>(%left: Iterator<T> [own], %right: Iterator<U> [own]) -> Iterator<(T, U)>
  start:
    %left_source = Project %left.source
    %left_kind = Project %left_source.0
    Switch %left_kind [0 => second, 1 => second, default => stepped]
  second:
    %right_source = Project %right.source
    %right_kind = Project %right_source.0
    Switch %right_kind [0 => spans, 1 => spans, default => stepped]
  spans:
    %left_length = Apply @span_length(%left)
    %right_length = Apply @span_length(%right)
    %shorter = %left_length < %right_length
    %length = Select %shorter ? %left_length : %right_length
    %at: (int) -> (T, U) = PartialApply @zipped_at(%left, %right)
    %pairs: Iterator<(T, U)> = Apply @computed(%at, %length)
    Return %pairs
  stepped:
    %lazy: Iterator<(T, U)> = Apply @zipping(%left, %right)
    Return %lazy

internal fn @zipped_at<T, U>(%left: Iterator<T>, %right: Iterator<U>, %index: int) -> (T, U)
  start:
    %one: T = Apply @span_element(%left, %index)
    %other: U = Apply @span_element(%right, %index)
    %pair = Construct Tuple(%one, %other)
    Return %pair

internal fn @span_element<T>(%it: Iterator<T>, %index: int) -> T
  start:
    %source = Project %it.source
    %from = Project %it.from
    %position = Apply @wrapping_add(%from, %index)
    %element: T = Apply @span_at(%source, %position)
    Return %element

internal fn @zipping<T, U>(%left: Iterator<T>, %right: Iterator<U>) -> Iterator<(T, U)>
  start:
    %step: () -> ((T, U)?, Iterator<(T, U)>) = PartialApply @zip_step(%left, %right)
    %it: Iterator<(T, U)> = Apply @one_way(%step)
    Return %it

internal fn @zip_step<T, U>(%left: Iterator<T>, %right: Iterator<U>) -> ((T, U)?, Iterator<(T, U)>)
  start:
    %left_pulled: (T?, Iterator<T>) = Apply @next(%left)
    %left_found = Project %left_pulled.0
    %left_rest = Project %left_pulled.1
    %left_tag = Project %left_found.0
    Switch %left_tag [0 => second, default => left_end]
  second:
    %right_pulled: (U?, Iterator<U>) = Apply @next(%right)
    %right_found = Project %right_pulled.0
    %right_rest = Project %right_pulled.1
    %right_tag = Project %right_found.0
    Switch %right_tag [0 => element, default => right_end]
  element:
    %one = Project %left_found.Some.1
    %other = Project %right_found.Some.1
    %pair = Construct Tuple(%one, %other)
    %later: Iterator<(T, U)> = Apply @zipping(%left_rest, %right_rest)
    %some: ((T, U)?, Iterator<(T, U)>) = Apply @yielding(%pair, %later)
    Return %some
  left_end:
    %left_spent: Iterator<(T, U)> = Apply @zipping(%left_rest, %right)
    Jump end(%left_spent)
  right_end:
    %right_spent: Iterator<(T, U)> = Apply @zipping(%left_rest, %right_rest)
    Jump end(%right_spent)
  end: (%spent: Iterator<(T, U)>)
    %none: ((T, U)?, Iterator<(T, U)>) = Apply @ending(%spent)
    Return %none

fn @chain<T>(%first: Iterator<T> [own], %second: Iterator<T> [own]) -> Iterator<T>
  start:
    %step: () -> (T?, Iterator<T>) = PartialApply @chain_step(%first, %second)
    %it: Iterator<T> = Apply @one_way(%step)
    Return %it

// Once the first is spent, the rest is the second itself, so a long row of chains is not walked for each element.
internal fn @chain_step<T>(%first: Iterator<T>, %second: Iterator<T>) -> (T?, Iterator<T>)
  start:
    %pulled: (T?, Iterator<T>) = Apply @next(%first)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => onward]
  element:
    %element = Project %found.Some.1
    %later: Iterator<T> = Apply @chain(%rest, %second)
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %later)
    Return %some
  onward:
    %other: (T?, Iterator<T>) = Apply @next(%second)
    Return %other

fn @flat_map<T, U>(%source: Iterator<T> [own], %expand: (T) -> Iterator<U> [own]) -> Iterator<U>
  start:
    %parts: Iterator<Iterator<U>> = Apply @map(%source, %expand)
    %it: Iterator<U> = Apply @flatten(%parts)
    Return %it

fn @flatten<T>(%parts: Iterator<Iterator<T>> [own]) -> Iterator<T>
  start:
    %none: Iterator<T>? = Construct Variant(Option.None)()
    %it: Iterator<T> = Apply @flattening(%parts, %none)
    Return %it

internal fn @flattening<T>(%parts: Iterator<Iterator<T>>, %begun: Iterator<T>?) -> Iterator<T>
  start:
    %step: () -> (T?, Iterator<T>) = PartialApply @flatten_step(%parts, %begun)
    %it: Iterator<T> = Apply @one_way(%step)
    Return %it

internal fn @flatten_step<T>(%all: Iterator<Iterator<T>>, %first: Iterator<T>?) -> (T?, Iterator<T>)
  start:
    Jump each(%all, %first)
  each: (%parts: Iterator<Iterator<T>>, %begun: Iterator<T>?)
    %state = Project %begun.0
    Switch %state [0 => within, default => between]
  within:
    %part = Project %begun.Some.1
    %pulled: (T?, Iterator<T>) = Apply @next(%part)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => between]
  element:
    %element = Project %found.Some.1
    %unfinished: Iterator<T>? = Construct Variant(Option.Some)(%rest)
    %later: Iterator<T> = Apply @flattening(%parts, %unfinished)
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %later)
    Return %some
  between:
    %outer_pulled: (Iterator<T>?, Iterator<Iterator<T>>) = Apply @next(%parts)
    %outer_found = Project %outer_pulled.0
    %outer_rest = Project %outer_pulled.1
    %outer_tag = Project %outer_found.0
    Switch %outer_tag [0 => begin, default => end]
  begin:
    Jump each(%outer_rest, %outer_found)
  end:
    %spent: Iterator<T> = Apply @flatten(%outer_rest)
    %none: (T?, Iterator<T>) = Apply @ending(%spent)
    Return %none

// What the first round of a cycle has seen, latest first. A list would be copied for each element, since a closure only lends it.
type __Seen<T> = enum { Nothing, After(T, __Seen<T>) }

fn @cycle<T>(%it: Iterator<T> [own]) -> Iterator<T>
  start:
    %source = Project %it.source
    %kind = Project %source.0
    Switch %kind [0 => span, 1 => span, default => stepped]
  span:
    %again: Iterator<T> = Apply @replaying(%it, %it)
    Return %again
  stepped:
    %nothing: __Seen<T> = Construct Variant(__Seen.Nothing)()
    %lazy: Iterator<T> = Apply @recording(%it, %nothing)
    Return %lazy

internal fn @recording<T>(%source: Iterator<T>, %seen: __Seen<T>) -> Iterator<T>
  start:
    %step: () -> (T?, Iterator<T>) = PartialApply @record_step(%source, %seen)
    %it: Iterator<T> = Apply @one_way(%step)
    Return %it

internal fn @record_step<T>(%source: Iterator<T>, %seen: __Seen<T>) -> (T?, Iterator<T>)
  start:
    %pulled: (T?, Iterator<T>) = Apply @next(%source)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %element = Project %found.Some.1
    %more: __Seen<T> = Construct Variant(__Seen.After)(%element, %seen)
    %later: Iterator<T> = Apply @recording(%rest, %more)
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %later)
    Return %some
  end:
    %list: [T] = Apply @seen_in_order(%seen)
    %round: Iterator<T> = Apply @iter(%list)
    %replayed: (T?, Iterator<T>) = Apply @replay_step(%round, %round)
    Return %replayed

internal fn @seen_in_order<T>(%all: __Seen<T>) -> [T]
  #shared
  start:
    %empty: [T] = Apply @__reserve(0)
    Jump each(%all, %empty)
  each: (%seen: __Seen<T>, %list: [T])
    %tag = Project %seen.0
    Switch %tag [0 => end, default => element]
  element:
    %element = Project %seen.After.1
    %earlier = Project %seen.After.2
    %longer: [T] = Apply @push(%list, %element)
    Jump each(%earlier, %longer)
  end:
    %ordered: [T] = Apply @reverse(%list)
    Return %ordered

// Both are spans of one source.
internal fn @replaying<T>(%round: Iterator<T>, %left: Iterator<T>) -> Iterator<T>
  start:
    %step: () -> (T?, Iterator<T>) = PartialApply @replay_step(%round, %left)
    %it: Iterator<T> = Apply @one_way(%step)
    Return %it

internal fn @replay_step<T>(%round: Iterator<T>, %left: Iterator<T>) -> (T?, Iterator<T>)
  start:
    %position = Project %left.from
    %first = Project %round.from
    %to = Project %round.to
    %within = %position < %to
    %from = Select %within ? %position : %first
    %ahead: Iterator<T> = Apply @with_span(%round, %from, %to)
    %pulled: (T?, Iterator<T>) = Apply @next(%ahead)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %later: Iterator<T> = Apply @replaying(%round, %rest)
    %replayed = Construct Tuple(%found, %later)
    Return %replayed

// Draining a span has no effect that could be seen, so it is only read in the other direction.
fn @rev<T>(%it: Iterator<T> [own]) -> Iterator<T>
  start:
    %source = Project %it.source
    %kind = Project %source.0
    Switch %kind [0 => span, 1 => span, default => stepped]
  span:
    %to = Project %it.to
    %last = Apply @wrapping_sub(%to, 1)
    %at: (int) -> T = PartialApply @mirrored_at(%source, %last)
    %length = Apply @span_length(%it)
    %mirrored: Iterator<T> = Apply @computed(%at, %length)
    Return %mirrored
  stepped:
    %all: [T] = Apply @drain(%it)
    %reversed: [T] = Apply @reverse(%all)
    %drained: Iterator<T> = Apply @iter(%reversed)
    Return %drained

internal fn @mirrored_at<T>(%source: __Source<T>, %last: int, %position: int) -> T
  start:
    %mirrored = Apply @wrapping_sub(%last, %position)
    %element: T = Apply @span_at(%source, %mirrored)
    Return %element
