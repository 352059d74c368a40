// Builtins on maps and sets. Entries sit at positions below __extent in insertion order, with gaps where keys were removed.

fn @is_empty<K, V>(%map: {K: V}) -> bool
  start:
    %length = Apply @len(%map)
    %empty = %length == 0
    Return %empty

fn @is_empty<T>(%set: {T}) -> bool
  start:
    %length = Apply @len(%set)
    %empty = %length == 0
    Return %empty

fn @get<K, V>(%map: {K: V}, %key: K) -> V?
  start:
    %found = Apply @__peek(%map, %key)
    Return %found

fn @__index<K, V>(%map: {K: V}, %key: K) -> V?
  start:
    %found = Apply @get(%map, %key)
    Return %found

fn @keys<K, V>(%map: {K: V}) -> [K]
  start:
    %length = Apply @len(%map)
    %empty: [K] = Apply @__reserve(%length)
    %extent = Apply @__extent(%map)
    Jump each(%empty, 0)
  each: (%listed: [K], %position: int)
    %more = %position < %extent
    Branch %more ? turn : finished
  turn:
    %occupied = Apply @__occupied(%map, %position)
    Branch %occupied ? entry : gap
  entry:
    %item = Apply @__key_at(%map, %position)
    %longer = Apply @__append(%listed, %item)
    Jump step(%longer)
  gap:
    Jump step(%listed)
  step: (%so_far: [K])
    %next = Apply @wrapping_add(%position, 1)
    Jump each(%so_far, %next)
  finished:
    Return %listed

fn @values<K, V>(%map: {K: V}) -> [V]
  start:
    %length = Apply @len(%map)
    %empty: [V] = Apply @__reserve(%length)
    %extent = Apply @__extent(%map)
    Jump each(%empty, 0)
  each: (%listed: [V], %position: int)
    %more = %position < %extent
    Branch %more ? turn : finished
  turn:
    %occupied = Apply @__occupied(%map, %position)
    Branch %occupied ? entry : gap
  entry:
    %item = Apply @__value_at(%map, %position)
    %longer = Apply @__append(%listed, %item)
    Jump step(%longer)
  gap:
    Jump step(%listed)
  step: (%so_far: [V])
    %next = Apply @wrapping_add(%position, 1)
    Jump each(%so_far, %next)
  finished:
    Return %listed

fn @entries<K, V>(%map: {K: V}) -> [(K, V)]
  start:
    %length = Apply @len(%map)
    %empty: [(K, V)] = Apply @__reserve(%length)
    %extent = Apply @__extent(%map)
    Jump each(%empty, 0)
  each: (%listed: [(K, V)], %position: int)
    %more = %position < %extent
    Branch %more ? turn : finished
  turn:
    %occupied = Apply @__occupied(%map, %position)
    Branch %occupied ? entry : gap
  entry:
    %key = Apply @__key_at(%map, %position)
    %value = Apply @__value_at(%map, %position)
    %item = Construct Tuple(%key, %value)
    %longer = Apply @__append(%listed, %item)
    Jump step(%longer)
  gap:
    Jump step(%listed)
  step: (%so_far: [(K, V)])
    %next = Apply @wrapping_add(%position, 1)
    Jump each(%so_far, %next)
  finished:
    Return %listed

fn @to_list<T>(%set: {T}) -> [T]
  start:
    %length = Apply @len(%set)
    %empty: [T] = Apply @__reserve(%length)
    %extent = Apply @__extent(%set)
    Jump each(%empty, 0)
  each: (%listed: [T], %position: int)
    %more = %position < %extent
    Branch %more ? turn : finished
  turn:
    %occupied = Apply @__occupied(%set, %position)
    Branch %occupied ? entry : gap
  entry:
    %item = Apply @__key_at(%set, %position)
    %longer = Apply @__append(%listed, %item)
    Jump step(%longer)
  gap:
    Jump step(%listed)
  step: (%so_far: [T])
    %next = Apply @wrapping_add(%position, 1)
    Jump each(%so_far, %next)
  finished:
    Return %listed
