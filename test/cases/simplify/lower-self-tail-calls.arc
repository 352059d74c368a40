// Through an alias, a join, an Invoke that only resumes, and a unit result. The unchanging parameter stays outside.
// passes: lower
// figure: self_tail_calls_looped == 2
// arc: start\w*: \(%n\w*: int, %total\w*: int\)
// heavy: yes
// args: x
// out: 3000000
// out: done
fn @count(%n: int, %step: int, %total: int) -> int
  start:
    %finished = %n == 0
    Branch %finished ? stop : more
  stop:
    Jump exit(%total)
  more:
    %m = %n - 1
    %sum = %total + %step
    %r = Invoke @count(%m, %step, %sum) normal back unwind pass
  back:
    %same = %r
    Jump exit(%same)
  pass:
    Resume
  exit: (%result: int)
    Return %result

fn @spin(%n: int) -> ()
  start:
    %finished = %n == 0
    Branch %finished ? stop : more
  stop:
    Apply @print("done")
    Return ()
  more:
    %m = %n - 1
    Apply @spin(%m)
    Return ()

fn @main(%args: [str]) -> ()
  start:
    %step = Apply @len(%args)
    %total = Apply @count(3000000, %step, 0)
    Apply @print(%total)
    Apply @spin(%total)
    Return ()
