// A #once function runs again after a panic, refuses to wait for itself, and has a value for each instance.
// out: not yet
// out: 2
// out: 2
// out: #once function depends on itself
// out: 1
// out: 0
// ll-not: ori_cell_lock|ori_cycles_add
fn @tries() -> cell<int>
  #once
  start:
    %tries = Apply @cell(0)
    Return %tries

fn @shy() -> int
  #once
  start:
    %tries = Apply @tries()
    %old = Apply @load(%tries)
    %new = %old + 1
    Apply @store(%tries, %new)
    %isFirst = %new == 1
    Branch %isFirst ? refuse : give
  refuse:
    Apply @panic("not yet")
    Unreachable
  give:
    Return %new

fn @endless() -> str
  #once
  start:
    %again = Apply @endless()
    Return %again

fn @pool<T>() -> cell<[T]>
  #once
  start:
    %none: [T] = Construct List()
    %pool = Apply @cell(%none)
    Return %pool

fn @show<T>(%pool: cell<[T]>) -> ()
  start:
    %items = Apply @load(%pool)
    %length = Apply @len(%items)
    Apply @print(%length)
    Return ()

fn @main() -> ()
  start:
    %early = Invoke @shy() normal wrong unwind refused
  refused:
    %why = Apply @ori_catch_recover()
    Apply @print(%why)
    %second = Apply @shy()
    Apply @print(%second)
    %third = Apply @shy()
    Apply @print(%third)
    %text = Invoke @endless() normal wrong unwind stuck
  stuck:
    %reason = Apply @ori_catch_recover()
    Apply @print(%reason)
    %names = Apply @pool<str>()
    %one = Construct List(%reason)
    Apply @store(%names, %one)
    %again = Apply @pool<str>()
    Apply @show(%again)
    %numbers = Apply @pool<int>()
    Apply @show(%numbers)
    Return ()
  wrong:
    Unreachable
