// No pair is exposed when the result is stored, and a callee that may panic stays under its Invoke.
// passes: borrow,insert,reuse,lateinline,knownsafe,verify
// figure: counted_calls_inlined == 0
// out: 1
// out: index out of bounds: index 3, length 1
// out: 1

type Person = boxed struct { name: str, nickname: str }

fn @name_of(%p: Person) -> str
  start:
    %name = Project %p.name
    Return %name

fn @nth(%xs: [str], %i: int) -> str
  start:
    %x = Apply @__index(%xs, %i)
    Return %x

fn @main() -> ()
  start:
    %one = Apply @str(1)
    %two = Apply @str(22)
    %person = Construct Struct(Person)(%one, %two)
    %name = Apply @name_of(%person)
    %names = Construct List(%name)
    Jump loop(0)
  loop: (%i: int)
    %x = Invoke @nth(%names, %i) normal found unwind missing
  found:
    Apply @print(%x)
    Jump loop(3)
  missing:
    %why = Apply @ori_catch_recover()
    Apply @print(%why)
    %n = Apply @len(%names)
    Apply @print(%n)
    Return ()
