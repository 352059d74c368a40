// Adapters that work element by element. Each makes a closure of its step function, which gives the adapter again
// over the rest of its source, at the end too: an iterator that keeps its form needs no test of it in a loop.

fn @map<T, U>(%source: Iterator<T> [own], %change: (T) -> U [own]) -> Iterator<U>
  start:
    %step: (bool) -> (U?, Iterator<U>) = PartialApply @map_step(%source, %change)
    %it: Iterator<U> = Apply @two_way(%step)
    Return %it

internal fn @map_step<T, U>(%source: Iterator<T>, %change: (T) -> U, %backward: bool) -> (U?, Iterator<U>)
  start:
    %pulled: (T?, Iterator<T>) = Apply @pull(%source, %backward)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %element = Project %found.Some.1
    %changed = ApplyIndirect %change(%element)
    %later: Iterator<U> = Apply @map(%rest, %change)
    %some: (U?, Iterator<U>) = Apply @yielding(%changed, %later)
    Return %some
  end:
    %spent: Iterator<U> = Apply @map(%rest, %change)
    %none: (U?, Iterator<U>) = Apply @ending(%spent)
    Return %none

fn @filter<T>(%source: Iterator<T> [own], %keeps: (T) -> bool [own]) -> Iterator<T>
  start:
    %step: (bool) -> (T?, Iterator<T>) = PartialApply @filter_step(%source, %keeps)
    %it: Iterator<T> = Apply @two_way(%step)
    Return %it

internal fn @filter_step<T>(%source: Iterator<T>, %keeps: (T) -> bool, %backward: bool) -> (T?, Iterator<T>)
  start:
    %searched: (T?, Iterator<T>) = Apply @search(%source, %keeps, %backward)
    %found = Project %searched.0
    %rest = Project %searched.1
    %later: Iterator<T> = Apply @filter(%rest, %keeps)
    %pulled = Construct Tuple(%found, %later)
    Return %pulled

// The next element that is wanted, and what comes after it.
internal fn @search<T>(%source: Iterator<T>, %wants: (T) -> bool, %backward: bool) -> (T?, Iterator<T>)
  start:
    Jump each(%source)
  each: (%it: Iterator<T>)
    %pulled: (T?, Iterator<T>) = Apply @pull(%it, %backward)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => test, default => end]
  test:
    %element = Project %found.Some.1
    %wanted = ApplyIndirect %wants(%element)
    Branch %wanted ? hit : miss
  miss:
    Jump each(%rest)
  hit:
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %rest)
    Return %some
  end:
    %none: (T?, Iterator<T>) = Apply @ending(%rest)
    Return %none

// A span stays one, so that the index is the loop's own counter.
fn @enumerate<T>(%it: Iterator<T> [own]) -> Iterator<(int, T)>
  start:
    %source = Project %it.source
    %kind = Project %source.0
    Switch %kind [0 => span, 1 => span, default => stepped]
  span:
    %at: (int) -> (int, T) = PartialApply @numbered_at(%it)
    %length = Apply @span_length(%it)
    %numbered: Iterator<(int, T)> = Apply @computed(%at, %length)
    Return %numbered
  stepped:
    %lazy: Iterator<(int, T)> = Apply @enumerate_from(%it, 0)
    Return %lazy

internal fn @numbered_at<T>(%it: Iterator<T>, %index: int) -> (int, T)
  start:
    %element: T = Apply @span_element(%it, %index)
    %pair = Construct Tuple(%index, %element)
    Return %pair

internal fn @enumerate_from<T>(%source: Iterator<T>, %index: int) -> Iterator<(int, T)>
  start:
    %step: () -> ((int, T)?, Iterator<(int, T)>) = PartialApply @enumerate_step(%source, %index)
    %it: Iterator<(int, T)> = Apply @one_way(%step)
    Return %it

internal fn @enumerate_step<T>(%source: Iterator<T>, %index: int) -> ((int, T)?, Iterator<(int, T)>)
  start:
    %pulled: (T?, Iterator<T>) = Apply @next(%source)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %element = Project %found.Some.1
    %pair = Construct Tuple(%index, %element)
    %after = Apply @wrapping_add(%index, 1)
    %later: Iterator<(int, T)> = Apply @enumerate_from(%rest, %after)
    %some: ((int, T)?, Iterator<(int, T)>) = Apply @yielding(%pair, %later)
    Return %some
  end:
    %spent: Iterator<(int, T)> = Apply @enumerate_from(%rest, %index)
    %none: ((int, T)?, Iterator<(int, T)>) = Apply @ending(%spent)
    Return %none

fn @take<T>(%it: Iterator<T> [own], %count: int) -> Iterator<T>
  start:
    %source = Project %it.source
    %kind = Project %source.0
    Switch %kind [0 => span, 1 => span, default => stepped]
  span:
    %from = Project %it.from
    %cut = Apply @span_cut(%it, %count)
    %part: Iterator<T> = Apply @with_span(%it, %from, %cut)
    Return %part
  stepped:
    %lazy: Iterator<T> = Apply @taking(%it, %count)
    Return %lazy

// The position after the first elements of a span.
internal fn @span_cut<T>(%it: Iterator<T>, %count: int) -> int
  start:
    %length = Apply @span_length(%it)
    %negative = %count < 0
    %asked = Select %negative ? 0 : %count
    %fewer = %asked < %length
    %given = Select %fewer ? %asked : %length
    %from = Project %it.from
    %cut = Apply @wrapping_add(%from, %given)
    Return %cut

internal fn @taking<T>(%source: Iterator<T>, %count: int) -> Iterator<T>
  start:
    %step: () -> (T?, Iterator<T>) = PartialApply @take_step(%source, %count)
    %it: Iterator<T> = Apply @one_way(%step)
    Return %it

internal fn @take_step<T>(%source: Iterator<T>, %count: int) -> (T?, Iterator<T>)
  start:
    %more = %count > 0
    Branch %more ? ask : enough
  ask:
    %pulled: (T?, Iterator<T>) = Apply @next(%source)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => dry]
  element:
    %element = Project %found.Some.1
    %fewer = Apply @wrapping_sub(%count, 1)
    %later: Iterator<T> = Apply @taking(%rest, %fewer)
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %later)
    Return %some
  dry:
    Jump end(%rest)
  enough:
    Jump end(%source)
  end: (%left: Iterator<T>)
    %spent: Iterator<T> = Apply @taking(%left, 0)
    %none: (T?, Iterator<T>) = Apply @ending(%spent)
    Return %none

fn @skip<T>(%it: Iterator<T> [own], %count: int) -> Iterator<T>
  start:
    %source = Project %it.source
    %kind = Project %source.0
    Switch %kind [0 => span, 1 => span, default => stepped]
  span:
    %cut = Apply @span_cut(%it, %count)
    %to = Project %it.to
    %part: Iterator<T> = Apply @with_span(%it, %cut, %to)
    Return %part
  stepped:
    %step: () -> (T?, Iterator<T>) = PartialApply @skip_step(%it, %count)
    %lazy: Iterator<T> = Apply @one_way(%step)
    Return %lazy

// The rest is the source itself, so skipping again and again piles nothing up.
internal fn @skip_step<T>(%source: Iterator<T>, %count: int) -> (T?, Iterator<T>)
  start:
    Jump each(%source, %count)
  each: (%it: Iterator<T>, %left: int)
    %pulled: (T?, Iterator<T>) = Apply @next(%it)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %skips = %left > 0
    Branch %skips ? again : give
  again:
    %fewer = Apply @wrapping_sub(%left, 1)
    Jump each(%rest, %fewer)
  give:
    %element = Project %found.Some.1
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %rest)
    Return %some
  end:
    %none: (T?, Iterator<T>) = Apply @ending(%rest)
    Return %none
