// A small part of a large string or list does not keep the whole block: twenty of each cost about one large one.
// out: 200
// stat: peak_bytes <= 100000
fn @main() -> ()
  start:
    %none: [(str, [int])] = Construct List()
    Jump loop(0, %none, 0)
  loop: (%i: int, %kept: [(str, [int])], %sum: int)
    %more = %i < 20
    Branch %more ? turn : done
  turn:
    %text = Apply @repeat("0123456789", 8000)
    %most = Apply @substring(%text, 40001, 80000)
    %end = Apply @substring(%most, 39994, 80000)
    %numbers = Apply @filled(10000, %i)
    %few = Apply @skip(%numbers, 9995)
    %letters = Apply @len(%end)
    %count = Apply @len(%few)
    %both = %letters + %count
    %total = %sum + %both
    %pair = Construct Tuple(%end, %few)
    %longer = Apply @push(%kept, %pair)
    %next = %i + 1
    Jump loop(%next, %longer, %total)
  done:
    Apply @print(%sum)
    Return ()
