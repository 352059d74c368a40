// The sieve of Eratosthenes on a mutable array, ten times. The argument is the limit.
// args: 1000
// out: 1680
fn @strike_multiples(%is_prime: cell<[bool]>, %prime: int, %limit: int) -> ()
  start:
    %square = %prime * %prime
    Jump multiple(%square)
  multiple: (%at: int)
    %more = %at < %limit
    Branch %more ? strike : done
  strike:
    %old = Apply @load(%is_prime)
    %new = Apply @set(%old, %at, false)
    Apply @store(%is_prime, %new)
    %next = %at + %prime
    Jump multiple(%next)
  done:
    Return ()

fn @count_primes(%limit: int) -> int
  start:
    %all = Apply @filled(%limit, true)
    %is_prime = Apply @cell(%all)
    Jump candidate(2, 0)
  candidate: (%n: int, %count: int)
    %more = %n < %limit
    Branch %more ? test : done
  test:
    %flags = Apply @load(%is_prime)
    %is_unmarked = Apply @__index(%flags, %n)
    %next = %n + 1
    Branch %is_unmarked ? prime : composite
  prime:
    Apply @strike_multiples(%is_prime, %n, %limit)
    %one_more = %count + 1
    Jump candidate(%next, %one_more)
  composite:
    Jump candidate(%next, %count)
  done:
    Return %count

fn @main(%args: [str]) -> ()
  start:
    %given = Apply @len(%args)
    %has_size = %given > 0
    Branch %has_size ? parse : usual
  parse:
    %text = Apply @__index(%args, 0)
    %parsed = Apply @parse_int(%text)
    %wanted = Project %parsed.Some.1
    Jump sized(%wanted)
  usual:
    Jump sized(10000000)
  sized: (%size: int)
    Jump round(0, 0)
  round: (%i: int, %total: int)
    %more = %i < 10
    Branch %more ? run : done
  run:
    %primes = Apply @count_primes(%size)
    %sum = %total + %primes
    %next = %i + 1
    Jump round(%next, %sum)
  done:
    Apply @print(%total)
    Return ()
