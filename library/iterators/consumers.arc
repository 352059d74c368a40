// What pulls from an iterator until it has an answer.

fn @fold<T, U>(%it: Iterator<T>, %first: U [own], %combine: (U, T) -> U) -> U
  start:
    %result: U = Apply @fold_from_end(%it, %first, %combine, false)
    Return %result

fn @rfold<T, U>(%it: Iterator<T>, %first: U [own], %combine: (U, T) -> U) -> U
  start:
    %result: U = Apply @fold_from_end(%it, %first, %combine, true)
    Return %result

internal fn @fold_from_end<T, U>(%source: Iterator<T>, %first: U, %combine: (U, T) -> U, %backward: bool) -> U
  start:
    Jump each(%source, %first)
  each: (%it: Iterator<T>, %accumulated: U)
    %pulled: (T?, Iterator<T>) = Apply @pull(%it, %backward)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %element = Project %found.Some.1
    %combined = ApplyIndirect %combine(%accumulated, %element)
    Jump each(%rest, %combined)
  end:
    Return %accumulated

fn @for_each<T, U>(%source: Iterator<T>, %visit: (T) -> U) -> ()
  start:
    Jump each(%source)
  each: (%it: Iterator<T>)
    %pulled: (T?, Iterator<T>) = Apply @next(%it)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %element = Project %found.Some.1
    ApplyIndirect %visit(%element)
    Jump each(%rest)
  end:
    Return ()

fn @count<T>(%whole: Iterator<T>) -> int
  start:
    %source = Project %whole.source
    %kind = Project %source.0
    Switch %kind [0 => span, 1 => span, default => stepped]
  span:
    %length = Apply @span_length(%whole)
    Return %length
  stepped:
    Jump each(%whole, 0)
  each: (%it: Iterator<T>, %count: int)
    %pulled: (T?, Iterator<T>) = Apply @next(%it)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %more = Apply @wrapping_add(%count, 1)
    Jump each(%rest, %more)
  end:
    Return %count

fn @find<T>(%it: Iterator<T>, %wants: (T) -> bool) -> T?
  start:
    %searched: (T?, Iterator<T>) = Apply @search(%it, %wants, false)
    %found = Project %searched.0
    Return %found

fn @rfind<T>(%it: Iterator<T>, %wants: (T) -> bool) -> T?
  start:
    %searched: (T?, Iterator<T>) = Apply @search(%it, %wants, true)
    %found = Project %searched.0
    Return %found

fn @last<T>(%it: Iterator<T>) -> T?
  start:
    %pulled: (T?, Iterator<T>) = Apply @next_back(%it)
    %found = Project %pulled.0
    Return %found

fn @any<T>(%it: Iterator<T>, %holds: (T) -> bool) -> bool
  start:
    %found: T? = Apply @find(%it, %holds)
    %tag = Project %found.0
    %some = %tag == 0
    Return %some

fn @all<T>(%source: Iterator<T>, %holds: (T) -> bool) -> bool
  start:
    Jump each(%source)
  each: (%it: Iterator<T>)
    %pulled: (T?, Iterator<T>) = Apply @next(%it)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => test, default => end]
  test:
    %element = Project %found.Some.1
    %fine = ApplyIndirect %holds(%element)
    Branch %fine ? again : failed
  again:
    Jump each(%rest)
  failed:
    Return false
  end:
    Return true

fn @join<T>(%source: Iterator<T>, %separator: str) -> str
  start:
    Jump each(%source, "", false)
  each: (%it: Iterator<T>, %text: str, %begun: bool)
    %pulled: (T?, Iterator<T>) = Apply @next(%it)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    Branch %begun ? later : first
  first:
    Jump add(%text)
  later:
    %separated = %text + %separator
    Jump add(%separated)
  add: (%before: str)
    %element = Project %found.Some.1
    %longer: str = Apply @write_value(%before, %element, (Style: __Printed))
    Jump each(%rest, %longer, true)
  end:
    Return %text

fn @collect<T>(%it: Iterator<T> [own]) -> [T]
  start:
    %source = Project %it.source
    %kind = Project %source.0
    Switch %kind [0 => listed, default => other]
  listed:
    %list = Project %source.Listed.1
    %length = Apply @len(%list)
    %count = Apply @span_length(%it)
    %untouched = %count == %length
    Branch %untouched ? whole : part
  whole:
    Return %list
  part:
    %from = Project %it.from
    %to = Project %it.to
    %part: [T] = Apply @slice(%list, %from, %to)
    Return %part
  other:
    %drained: [T] = Apply @drain(%it)
    Return %drained

internal fn @drain<T>(%source: Iterator<T>) -> [T]
  start:
    %known = Apply @span_length(%source)
    %empty: [T] = Apply @__reserve(%known)
    Jump each(%source, %empty)
  each: (%it: Iterator<T>, %list: [T])
    %pulled: (T?, Iterator<T>) = Apply @next(%it)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %element = Project %found.Some.1
    %longer: [T] = Apply @push(%list, %element)
    Jump each(%rest, %longer)
  end:
    Return %list

fn @collect<T>(%it: Iterator<T> [own]) -> {T}
  start:
    %set: {T} = Apply @__collect_set(%it)
    Return %set

fn @__collect_set<T>(%source: Iterator<T> [own]) -> {T}
  start:
    %empty: {T} = Construct Set()
    Jump each(%source, %empty)
  each: (%it: Iterator<T>, %set: {T})
    %pulled: (T?, Iterator<T>) = Apply @next(%it)
    %found = Project %pulled.0
    %rest = Project %pulled.1
    %tag = Project %found.0
    Switch %tag [0 => element, default => end]
  element:
    %element = Project %found.Some.1
    %larger: {T} = Apply @insert(%set, %element)
    Jump each(%rest, %larger)
  end:
    Return %set
