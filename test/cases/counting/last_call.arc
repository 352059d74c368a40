// The last call of a closure moves its captures out, also from a field and beside one that is only read.
// A closure that is shared, or called again, keeps them; and a panic in the target leaks nothing.
// flags: --disable inline,specialize
// arc: ApplyIndirect %edit \[own\]
// stat: copies <= 4
// out: 100
// out: 101
// out: 101
// out: 101
// out: 0
// out: index out of bounds: index 500, length 3

type Job = struct { edit: (int) -> [int], turn: int }

fn @append(%xs: [int], %label: str, %value: int) -> [int]
  start:
    %width = Apply @len(%label)
    %sum = %value + %width
    %longer = Apply @push(%xs, %sum)
    Return %longer

fn @overwrite(%xs: [int], %label: str, %at: int) -> [int]
  start:
    %width = Apply @len(%label)
    %changed = Apply @set(%xs, %at, %width)
    Return %changed

fn @nothing(%label: str, %value: int) -> [int]
  start:
    %width = Apply @len(%label)
    %none = Apply @filled(0, %width)
    Return %none

fn @job(%xs: [int], %turn: int) -> Job
  start:
    %label = Apply @str(%turn)
    Switch %turn [-1 => idle, 500 => replace, default => grow]
  idle:
    %nothing = PartialApply @nothing(%label)
    Jump made(%nothing)
  replace:
    %overwrite = PartialApply @overwrite(%xs, %label)
    Jump made(%overwrite)
  grow:
    %append = PartialApply @append(%xs, %label)
    Jump made(%append)
  made: (%made: (int) -> [int])
    %job = Construct Struct(Job)(%made, %turn)
    Return %job

fn @run(%job: Job) -> [int]
  start:
    %edit = Project %job.edit
    %turn = Project %job.turn
    %after = ApplyIndirect %edit(%turn)
    Return %after

fn @show(%xs: [int]) -> ()
  start:
    %length = Apply @len(%xs)
    Apply @print(%length)
    Return ()

fn @main() -> ()
  start:
    %empty: [int] = Construct List()
    Jump loop(0, %empty)
  loop: (%i: int, %xs: [int])
    %more = %i < 100
    Branch %more ? turn : done
  turn:
    %job = Apply @job(%xs, %i)
    %after = Apply @run(%job)
    %next = %i + 1
    Jump loop(%next, %after)
  done:
    Apply @show(%xs)
    %shared = Apply @job(%xs, 7)
    %first = Apply @run(%shared)
    Apply @show(%first)
    %again = Project %shared.edit
    %second = ApplyIndirect %again(1)
    Apply @show(%second)
    %third = Apply @run(%shared)
    Apply @show(%third)
    %short = Apply @filled(3, 0)
    %idle = Apply @job(%short, -1)
    %none = Apply @run(%idle)
    Apply @show(%none)
    %bad = Apply @job(%short, 500)
    %never = Invoke @run(%bad) normal fine unwind caught
  caught:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Return ()
  fine:
    Return ()
