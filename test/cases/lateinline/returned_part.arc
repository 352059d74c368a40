// A getter with two returns is inlined, and its result is read without a count.
// passes: borrow,insert,reuse,lateinline,knownsafe,verify
// figure: counted_calls_inlined == 2
// figure: knownsafe_pairs_eliminated == 2
// arc-not: RcInc|fn @call_of
// out: 1
// out: 22
// out: 1

type Person = boxed struct { name: str, nickname: str }

fn @call_of(%p: Person, %formal: bool) -> str
  start:
    Branch %formal ? full : short
  full:
    %name = Project %p.name
    Return %name
  short:
    %nickname = Project %p.nickname
    Return %nickname

fn @greet(%p: Person, %formal: bool) -> ()
  start:
    %called = Apply @call_of(%p, %formal)
    Apply @print(%called)
    Return ()

fn @main() -> ()
  start:
    %one = Apply @str(1)
    %two = Apply @str(22)
    %person = Construct Struct(Person)(%one, %two)
    Apply @greet(%person, true)
    %called = Apply @call_of(%person, false)
    Apply @print(%called)
    Apply @greet(%person, true)
    Return ()
