// Builtins on maps and sets. Entries sit at positions from __start on in insertion order, with gaps where keys were removed.
// `lower` calls the leading_ functions with a smaller limit where only the front of a list is read.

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
    %listed: [K] = Apply @leading_keys(%map, 0x7fffffffffffffff)
    Return %listed

internal fn @leading_keys<K, V>(%map: {K: V}, %limit: int) -> [K]
  start:
    %all = Apply @len(%map)
    %fewer = %limit < %all
    %length = Select %fewer ? %limit : %all
    %empty: [K] = Apply @__reserve(%length)
    %start = Apply @__start(%map)
    Jump each(%empty, %start)
  each: (%listed: [K], %position: int)
    %count = Apply @len(%listed)
    %more = %count < %length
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
    %listed: [V] = Apply @leading_values(%map, 0x7fffffffffffffff)
    Return %listed

internal fn @leading_values<K, V>(%map: {K: V}, %limit: int) -> [V]
  start:
    %all = Apply @len(%map)
    %fewer = %limit < %all
    %length = Select %fewer ? %limit : %all
    %empty: [V] = Apply @__reserve(%length)
    %start = Apply @__start(%map)
    Jump each(%empty, %start)
  each: (%listed: [V], %position: int)
    %count = Apply @len(%listed)
    %more = %count < %length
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
    %listed: [(K, V)] = Apply @leading_entries(%map, 0x7fffffffffffffff)
    Return %listed

internal fn @leading_entries<K, V>(%map: {K: V}, %limit: int) -> [(K, V)]
  start:
    %all = Apply @len(%map)
    %fewer = %limit < %all
    %length = Select %fewer ? %limit : %all
    %empty: [(K, V)] = Apply @__reserve(%length)
    %start = Apply @__start(%map)
    Jump each(%empty, %start)
  each: (%listed: [(K, V)], %position: int)
    %count = Apply @len(%listed)
    %more = %count < %length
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
    %listed: [T] = Apply @leading_elements(%set, 0x7fffffffffffffff)
    Return %listed

internal fn @leading_elements<T>(%set: {T}, %limit: int) -> [T]
  start:
    %all = Apply @len(%set)
    %fewer = %limit < %all
    %length = Select %fewer ? %limit : %all
    %empty: [T] = Apply @__reserve(%length)
    %start = Apply @__start(%set)
    Jump each(%empty, %start)
  each: (%listed: [T], %position: int)
    %count = Apply @len(%listed)
    %more = %count < %length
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
