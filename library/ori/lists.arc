// Ori's methods of lists, and its tuple of one. Where Ori means something else by a builtin, that is `__ori_NAME`.

type __Single<T> = struct { value: T }

fn @count<T>(%xs: [T]) -> int
  start:
    %length = Apply @len(%xs)
    Return %length

fn @pop<T>(%xs: [T]) -> T?
  start:
    %last = Apply @last(%xs)
    Return %last

fn @add<T>(%xs: [T] [own], %ys: [T]) -> [T]
  start:
    %both = Apply @concat(%xs, %ys)
    Return %both

fn @to_dynamic<T>(%xs: [T] [own]) -> [T]
  start:
    Return %xs

fn @to_fixed<T>(%xs: [T] [own]) -> [T]
  start:
    Return %xs

fn @drop<T>(%xs: [T] [own], %count: int) -> [T]
  start:
    %back = Apply @skip(%xs, %count)
    Return %back

fn @ori_list_slice_drop<T>(%xs: [T] [own], %count: int) -> [T]
  start:
    %back = Apply @skip(%xs, %count)
    Return %back

fn @flatten<T>(%lists: [[T]]) -> [T]
  start:
    %empty: [T] = Apply @__reserve(0)
    %length = Apply @len(%lists)
    Jump each(%empty, 0)
  each: (%all: [T], %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %xs = Apply @__at(%lists, %index)
    %longer = Apply @concat(%all, %xs)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%longer, %next)
  finished:
    Return %all

fn @join<T>(%xs: [T], %separator: str) -> str
  start:
    %text = Apply @write_elements("", %xs, %separator, (Style: __Printed))
    Return %text

internal fn @has_index<T>(%xs: [T], %index: int) -> bool
  start:
    %length = Apply @len(%xs)
    %not_before = %index >= 0
    %not_after = %index < %length
    %inside = %not_before && %not_after
    Return %inside

fn @__ori_set<T>(%xs: [T] [own], %index: int, %x: T [own]) -> [T]
  start:
    %inside = Apply @has_index(%xs, %index)
    Branch %inside ? change : keep
  change:
    %changed = Apply @set(%xs, %index, %x)
    Return %changed
  keep:
    Return %xs

fn @__ori_remove<T>(%xs: [T] [own], %index: int) -> [T]
  start:
    %inside = Apply @has_index(%xs, %index)
    Branch %inside ? change : keep
  change:
    %shorter = Apply @remove(%xs, %index)
    Return %shorter
  keep:
    Return %xs

fn @__ori_insert<T>(%xs: [T] [own], %index: int, %x: T [own]) -> [T]
  start:
    %length = Apply @len(%xs)
    %inside = %index <= %length
    Branch %inside ? change : keep
  change:
    %negative = %index < 0
    %place = Select %negative ? 0 : %index
    %longer = Apply @insert(%xs, %place, %x)
    Return %longer
  keep:
    Return %xs

// The table's sort takes only types whose equal values cannot be told apart, and the one below is stable.
fn @sort_stable<T>(%xs: [T] [own]) -> [T]
  start:
    %sorted: [T] = Apply @sort(%xs)
    Return %sorted

// By `compare`.
fn @sort<T>(%xs: [T] [own]) -> [T]
  start:
    %less: (T, T) -> bool = PartialApply @sorts_before()
    %sorted = Apply @sort_by(%xs, %less)
    Return %sorted

internal fn @sorts_before<T>(%later: T, %earlier: T) -> bool
  start:
    %greater = Apply @is_greater(%earlier, %later)
    Return %greater
