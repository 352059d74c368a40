// An iterator is an immutable value: pulling from it gives an element and another iterator.
// Nothing here is known to the passes. `fuse` dissolves whatever is built of constructors and closures.

// A span is the positions from `from` up to `to`, never crossed. The other sources leave both 0.
type Iterator<T> = struct { source: __Source<T>, from: int, to: int }

// Listed and Computed are spans: any position can be read at once, with no effect, so cutting one makes nothing new.
// The other two hold a step function. That of TwoWay is told whether to pull from the back.
type __Source<T> = enum {
  Listed([T]),
  Computed((int) -> T),
  OneWay(() -> (T?, Iterator<T>)),
  TwoWay((bool) -> (T?, Iterator<T>)),
}

internal fn @one_way<T>(%step: () -> (T?, Iterator<T>)) -> Iterator<T>
  start:
    %source: __Source<T> = Construct Variant(__Source.OneWay)(%step)
    %it: Iterator<T> = Construct Struct(Iterator)(%source, 0, 0)
    Return %it

internal fn @two_way<T>(%step: (bool) -> (T?, Iterator<T>)) -> Iterator<T>
  start:
    %source: __Source<T> = Construct Variant(__Source.TwoWay)(%step)
    %it: Iterator<T> = Construct Struct(Iterator)(%source, 0, 0)
    Return %it

internal fn @computed<T>(%at: (int) -> T, %count: int) -> Iterator<T>
  start:
    %source: __Source<T> = Construct Variant(__Source.Computed)(%at)
    %it: Iterator<T> = Construct Struct(Iterator)(%source, 0, %count)
    Return %it

internal fn @yielding<T>(%element: T, %rest: Iterator<T>) -> (T?, Iterator<T>)
  start:
    %some: T? = Construct Variant(Option.Some)(%element)
    %pulled = Construct Tuple(%some, %rest)
    Return %pulled

internal fn @ending<T>(%rest: Iterator<T>) -> (T?, Iterator<T>)
  start:
    %none: T? = Construct Variant(Option.None)()
    %pulled = Construct Tuple(%none, %rest)
    Return %pulled

internal fn @with_span<T>(%it: Iterator<T>, %from: int, %to: int) -> Iterator<T>
  start:
    %source = Project %it.source
    %part: Iterator<T> = Construct Struct(Iterator)(%source, %from, %to)
    Return %part

internal fn @span_length<T>(%it: Iterator<T>) -> int
  start:
    %from = Project %it.from
    %to = Project %it.to
    %length = Apply @wrapping_sub(%to, %from)
    Return %length

internal fn @span_at<T>(%source: __Source<T>, %position: int) -> T
  start:
    %kind = Project %source.0
    Switch %kind [0 => listed, default => computed]
  listed:
    %list = Project %source.Listed.1
    %stored: T = Apply @__at(%list, %position)
    Return %stored
  computed:
    %at = Project %source.Computed.1
    %made = ApplyIndirect %at(%position)
    Return %made

fn @next<T>(%it: Iterator<T>) -> (T?, Iterator<T>)
  #shared
  start:
    %source = Project %it.source
    %kind = Project %source.0
    Switch %kind [2 => one_way, 3 => two_way, default => span]
  span:
    %from = Project %it.from
    %to = Project %it.to
    %more = %from < %to
    Branch %more ? element : end
  element:
    %element: T = Apply @span_at(%source, %from)
    %after = Apply @wrapping_add(%from, 1)
    %rest: Iterator<T> = Apply @with_span(%it, %after, %to)
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %rest)
    Return %some
  end:
    %none: (T?, Iterator<T>) = Apply @ending(%it)
    Return %none
  one_way:
    %forward = Project %source.OneWay.1
    %stepped = ApplyIndirect %forward()
    Return %stepped
  two_way:
    %either = Project %source.TwoWay.1
    %first = ApplyIndirect %either(false)
    Return %first

fn @next_back<T>(%whole: Iterator<T>) -> (T?, Iterator<T>)
  #shared
  start:
    %given = Project %whole.source
    %kind = Project %given.0
    Switch %kind [2 => one_way, 3 => two_way, default => as_given]
  as_given:
    Jump span(%whole)
  one_way:
    %all: [T] = Apply @drain(%whole)
    %drained: Iterator<T> = Apply @iter(%all)
    Jump span(%drained)
  span: (%it: Iterator<T>)
    %from = Project %it.from
    %to = Project %it.to
    %more = %from < %to
    Branch %more ? element : end
  element:
    %source = Project %it.source
    %before = Apply @wrapping_sub(%to, 1)
    %element: T = Apply @span_at(%source, %before)
    %rest: Iterator<T> = Apply @with_span(%it, %from, %before)
    %some: (T?, Iterator<T>) = Apply @yielding(%element, %rest)
    Return %some
  end:
    %none: (T?, Iterator<T>) = Apply @ending(%it)
    Return %none
  two_way:
    %either = Project %given.TwoWay.1
    %last = ApplyIndirect %either(true)
    Return %last

internal fn @pull<T>(%it: Iterator<T>, %backward: bool) -> (T?, Iterator<T>)
  start:
    Branch %backward ? back : front
  front:
    %first: (T?, Iterator<T>) = Apply @next(%it)
    Return %first
  back:
    %last: (T?, Iterator<T>) = Apply @next_back(%it)
    Return %last
