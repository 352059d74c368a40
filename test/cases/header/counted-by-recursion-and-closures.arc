// One static increment each, run 300 times on one object: by a recursion, and by calls of a closure.
// flags: --disable specialize,trmc
// ll-not: ori_rc_inc\w*_i8
// out: 300
// out: 300
type Cell = boxed struct { n: int }

fn @copies(%cell: Cell, %n: int) -> [Cell]
  start:
    Switch %n [0 => done, default => step]
  done:
    %none: [Cell] = Construct List()
    Return %none
  step:
    %m = %n - 1
    %rest = Apply @copies(%cell, %m)
    %all = Apply @push(%rest, %cell)
    Return %all

fn @constant(%cell: Cell, %ignored: int) -> Cell
  start:
    Return %cell

fn @main(%args: [str]) -> ()
  start:
    %seed = Apply @len(%args)
    %a = Construct Struct(Cell)(%seed)
    %xs = Apply @copies(%a, 300)
    %n = Apply @len(%xs)
    Apply @print(%n)
    %b = Construct Struct(Cell)(%n)
    %f = PartialApply @constant(%b)
    %zeros = Apply @filled(300, 0)
    %ys = Apply @map(%zeros, %f)
    %m = Apply @len(%ys)
    Apply @print(%m)
    Return ()
