// The tuple that the loop carries becomes two parameters, and is built once, for the caller.
// passes: fold
// figure: block_parameters_split == 1
// arc-not: fn @collect_to[^]*Project %state
// stat: copies <= 0
// out: 4950
// out: 100
fn @collect_to(%n: int) -> ([int], int)
  start:
    %empty = Apply @filled(0, 0)
    %first = Construct Tuple(%empty, 0)
    Jump loop(%first)
  loop: (%state: ([int], int))
    %xs = Project %state.0
    %i = Apply @len(%xs)
    %more = %i < %n
    Branch %more ? body : done
  body:
    %ys = Apply @push(%xs, %i)
    %sum = Project %state.1
    %total = %sum + %i
    %next = Construct Tuple(%ys, %total)
    Jump loop(%next)
  done:
    Return %state

fn @main() -> ()
  start:
    %r = Apply @collect_to(100)
    %sum = Project %r.1
    Apply @print(%sum)
    %xs = Project %r.0
    %n = Apply @len(%xs)
    Apply @print(%n)
    Return ()
