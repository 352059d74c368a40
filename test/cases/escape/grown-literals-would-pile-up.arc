// Growing an empty list or a literal makes a new object. Where the last turn's is still alive, an arena would only fill.
// flags: --disable inline
// stat: peak_bytes <= 20000
// explain: %extended = .*\n.*\n.*arena
// out: 2000
// out: 2000
// out: 2000
// out: 2000
fn @lists(%n: int) -> int
  start:
    %first = Apply @filled(1, %n)
    Jump loop(0, %first)
  loop: (%i: int, %last: [int])
    %empty: [int] = Construct List()
    %fresh = Apply @push(%empty, %i)
    %same = %fresh == %last
    %next = %i + 1
    Branch %same ? done : again
  again:
    %more = %next < %n
    Branch %more ? body : done
  body:
    Jump loop(%next, %fresh)
  done:
    Return %next

fn @words(%n: int) -> int
  start:
    Jump loop(0, "", "")
  loop: (%i: int, %last: str, %word: str)
    %digits = Apply @str(%i)
    %longer = %word + %digits
    %same = %longer == %last
    %next = %i + 1
    Branch %same ? done : again
  again:
    %more = %next < %n
    Branch %more ? body : done
  body:
    Jump loop(%next, %longer, "#")
  done:
    Return %next

fn @nothing() -> [int]
  start:
    %empty: [int] = Construct List()
    Return %empty

fn @from_a_callee(%n: int) -> int
  start:
    %first = Apply @filled(1, %n)
    Jump loop(0, %first)
  loop: (%i: int, %last: [int])
    %empty = Apply @nothing()
    %fresh = Apply @push(%empty, %i)
    %same = %fresh == %last
    %next = %i + 1
    Branch %same ? done : again
  again:
    %more = %next < %n
    Branch %more ? body : done
  body:
    Jump loop(%next, %fresh)
  done:
    Return %next

// Here the old word is dead when the next one starts.
fn @one_at_a_time(%n: int) -> int
  start:
    Jump loop(0, 0, "")
  loop: (%i: int, %total: int, %word: str)
    %more = %i < %n
    Branch %more ? body : done
  body:
    %extended = %word + "w"
    %length = Apply @len(%extended)
    %next = %i + 1
    %full = %length == 5
    Branch %full ? restart : keep
  keep:
    Jump loop(%next, %total, %extended)
  restart:
    %sum = %total + %length
    Jump loop(%next, %sum, "")
  done:
    Return %total

fn @main() -> ()
  start:
    %a = Apply @lists(2000)
    Apply @print(%a)
    %b = Apply @words(2000)
    Apply @print(%b)
    %c = Apply @from_a_callee(2000)
    Apply @print(%c)
    %d = Apply @one_at_a_time(2000)
    Apply @print(%d)
    Return ()
