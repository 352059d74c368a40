// Loops over a parameter from the entry block, with two ways in, and left so that the rest of the iterator is used.
// A yield that no path reaches is not looked at, and the program's own @iter is not that of its loops.
// out: 1
// out: 2
// out: rest 3,4
// out: odd a
// out: even b
// out: odd c
// out: even a
// out: odd b
// out: even c
fn @up_to(%it: Iterator<int>, %last: int) -> ()
  head:
    %pulled: int = Apply @__iter_next(%it, 0)
    %flag: int = Project %pulled.0
    %more = %flag != 0
    Branch %more ? body : done
  body:
    %n: int = Project %pulled.1
    Apply @print(%n)
    %enough = %n == %last
    Branch %enough ? done : head
  done:
    %rest = Apply @join(%it, ",")
    %line = "rest " + %rest
    Apply @print(%line)
    Return ()

fn @alternate(%words: [str], %odd_first: bool) -> ()
  start:
    %it: int = Apply @iter(%words)
    %marker: str = 0
    Branch %odd_first ? odd : even
  odd:
    %one: int = Apply @__iter_next(%it, %marker)
    %has_one: int = Project %one.0
    Switch %has_one [0 => done, default => say_odd]
  say_odd:
    %odd_word: str = Project %one.1
    %odd_line = "odd " + %odd_word
    Apply @print(%odd_line)
    Jump even
  even:
    %other: int = Apply @__iter_next(%it, %marker)
    %has_other: int = Project %other.0
    Switch %has_other [0 => done, default => say_even]
  say_even:
    %even_word: str = Project %other.1
    %even_line = "even " + %even_word
    Apply @print(%even_line)
    Jump odd
  done:
    Return ()
  unreached:
    %list: int = Apply @ori_list_new(8, 8)
    Apply @ori_list_push(%list, 1, 8)
    Jump unreached

fn @iter(%n: int) -> int
  start:
    Return %n

fn @main() -> ()
  start:
    %range: range<int> = Construct Tuple(1, 4, 1, 1)
    %numbers = Apply #iter(%range)
    Apply @up_to(%numbers, 2)
    %words = Apply @split("a,b,c", ",")
    Apply @alternate(%words, true)
    Apply @alternate(%words, false)
    Return ()
