// Each index and sum here is covered by a test or an access before it, so no function can panic.
// flags: --disable inline,bounds
// figure: index_checks_dropped == 8
// ll-not: ori_panic_index
// ll-not: sadd.with.overflow|ssub.with.overflow
// out: 3
// out: 3
// out: 0
// out: 98
// out: 6
fn @copy_down(%start: [int]) -> [int]
  start:
    Jump loop(%start, 1)
  loop: (%xs: [int], %i: int)
    %n = Apply @len(%xs)
    %more = %i < %n
    Branch %more ? body : done
  body:
    %x = Apply @__index(%xs, %i)
    %before = %i - 1
    %ys = Apply @set(%xs, %before, %x)
    %zs = Apply @set(%ys, %i, %x)
    %next = %i + 1
    Jump loop(%zs, %next)
  done:
    Return %xs

fn @pop(%xs: [int]) -> int
  start:
    %n = Apply @len(%xs)
    %is_empty = %n == 0
    Branch %is_empty ? none : some
  none:
    Return 0
  some:
    %last = %n - 1
    %x = Apply @__index(%xs, %last)
    %rest = Apply @remove(%xs, %last)
    %longer = Apply @push(%rest, %x)
    %again = Apply @__index(%longer, %last)
    Return %again

fn @byte_or_zero(%text: str, %at: int) -> int
  start:
    %n = Apply @len(%text)
    %is_before = %at < 0
    %is_after = %at >= %n
    %is_outside = %is_before || %is_after
    Branch %is_outside ? none : some
  none:
    Return 0
  some:
    %byte = Apply @byte_at(%text, %at)
    %code = Apply @int(%byte)
    %next = %code + 1
    Return %next

fn @next_or_last(%xs: [int], %i: int) -> int
  start:
    %n = Apply @len(%xs)
    %from_start = %i >= 0
    %before_end = %i < %n
    %inside = %from_start && %before_end
    Branch %inside ? step : none
  step:
    %next = %i + 1
    %has_next = %next < %n
    Branch %has_next ? onward : stay
  onward:
    Jump read(%next)
  stay:
    Jump read(%i)
  read: (%at: int)
    %x = Apply @__index(%xs, %at)
    Return %x
  none:
    Return 0

fn @main() -> ()
  start:
    %xs = Construct List(1, 2, 3)
    %ys = Apply @copy_down(%xs)
    %n = Apply @len(%ys)
    Apply @print(%n)
    %last = Apply @pop(%ys)
    Apply @print(%last)
    %outside = Apply @byte_or_zero("a", 1)
    Apply @print(%outside)
    %inside = Apply @byte_or_zero("a", 0)
    Apply @print(%inside)
    %pair = Construct List(5, 6)
    %second = Apply @next_or_last(%pair, 0)
    Apply @print(%second)
    Return ()
