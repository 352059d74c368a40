// A list and a map in an arena give their room back too, and can grow again: the large ones never add up.
// out: 20012
// out: 3
// explain: arena: \[int\]
// explain: arena: \{int: int\}
// stat: peak_bytes <= 200000
fn @main() -> ()
  start:
    %large = Apply @filled(20000, 1)
    %few = Apply @skip(%large, 19988)
    %empty: {int: int} = Construct Map()
    Jump fill(0, %empty)
  fill: (%i: int, %growing: {int: int})
    %short = %i < 4000
    Branch %short ? add : filled
  add:
    %larger = Apply @insert(%growing, %i, %i)
    %next_i = %i + 1
    Jump fill(%next_i, %larger)
  filled:
    Jump thin(3, %growing)
  thin: (%j: int, %shrinking: {int: int})
    %more = %j < 4000
    Branch %more ? drop : done
  drop:
    %smaller = Apply @remove(%shrinking, %j)
    %next_j = %j + 1
    Jump thin(%next_j, %smaller)
  done:
    %bytes = Apply @filled(10000, 2)
    %some = Apply @len(%bytes)
    %twice = %some * 2
    %grown = Apply @prepend(%few, %twice)
    %front = Apply @__index(%grown, 0)
    %length = Apply @len(%grown)
    %sum = %front + %length
    %total = %sum - 1
    Apply @print(%total)
    %keys = Apply @len(%shrinking)
    Apply @print(%keys)
    Return ()
