// Text, a queue and a boxed record in cells are changed where they are, at either end.
// out: 1
// out: 3000
// out: 2000
// flags: --disable inline
// stat: allocs <= 20
// stat: copied_bytes <= 200000
type Counter = boxed struct { count: int, name: str }

fn @skip_byte(%input: cell<str>) -> ()
  start:
    %old = Apply @load(%input)
    %length = Apply @len(%old)
    %rest = Apply @substring(%old, 1, %length)
    Apply @store(%input, %rest)
    Return ()

fn @rotate(%queue: cell<[int]>) -> ()
  start:
    %old = Apply @load(%queue)
    %first = Apply @__index(%old, 0)
    %rest = Apply @remove(%old, 0)
    %new = Apply @push(%rest, %first)
    Apply @store(%queue, %new)
    Return ()

fn @prefix(%output: cell<str>) -> ()
  start:
    %old = Apply @load(%output)
    %new = "x" + %old
    Apply @store(%output, %new)
    Return ()

fn @tick(%counter: cell<Counter>) -> ()
  start:
    %old = Apply @load(%counter)
    %count = Project %old.count
    %name = Project %old.name
    %more = %count + 1
    %new = Construct Struct(Counter)(%more, %name)
    Apply @store(%counter, %new)
    Return ()

fn @main() -> ()
  start:
    %text = Apply @repeat("a", 2001)
    %input = Apply @cell(%text)
    %long = Apply @repeat("b", 1000)
    %output = Apply @cell(%long)
    %zeros = Apply @filled(1000, 0)
    %queue = Apply @cell(%zeros)
    %name = Apply @repeat("n", 2)
    %zero = Construct Struct(Counter)(0, %name)
    %counter = Apply @cell(%zero)
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 2000
    Branch %more ? body : done
  body:
    Apply @skip_byte(%input)
    Apply @rotate(%queue)
    Apply @prefix(%output)
    Apply @tick(%counter)
    %next = %i + 1
    Jump loop(%next)
  done:
    %left = Apply @load(%input)
    %unread = Apply @len(%left)
    Apply @print(%unread)
    %made = Apply @load(%output)
    %written = Apply @len(%made)
    Apply @print(%written)
    %last = Apply @load(%counter)
    %count = Project %last.count
    Apply @print(%count)
    Return ()
