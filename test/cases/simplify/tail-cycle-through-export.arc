// The export borrows a list that each turn makes afresh. Only the calls on the cycle are marked.
// flags: --disable inline
// figure: tail_calls_marked == 2
// arc: export fn @ping\(%xs: \[int\] \[borrow\]
// heavy: yes
// out: 1
export fn @ping(%xs: [int] [borrow]) -> int
  start:
    %n = Apply @__index(%xs, 0)
    %finished = %n == 0
    Branch %finished ? stop : more
  stop:
    %size = Apply @size(%xs)
    Return %size
  more:
    %r = Apply @pong(%n)
    Jump exit(%r)
  exit: (%result: int)
    Return %result

fn @pong(%n: int) -> int
  start:
    %m = %n - 1
    %xs = Construct List(%m)
    %r = Apply @ping(%xs)
    Return %r

fn @size(%xs: [int]) -> int
  start:
    %n = Apply @len(%xs)
    Return %n

fn @main() -> ()
  start:
    %r = Apply @pong(1000000)
    Apply @print(%r)
    Return ()
