// The other fields are read after the update, on both sides of a branch, and through two levels of records.
// flags: --disable inline
// figure: reads_hoisted >= 3
// stat: copies <= 0
// out: 200
// out: log
type Inner = boxed struct { items: [int], added: int }
type Outer = boxed struct { inner: Inner, name: str }

fn @add(%o: Outer, %x: int) -> Outer
  start:
    %inner = Project %o.inner
    %items = Project %inner.items
    %longer = Apply @push(%items, %x)
    %odd = %x & 1
    Switch %odd [0 => even, default => uneven]
  even:
    %a = Project %inner.added
    Jump rebuild(%a)
  uneven:
    %b = Project %inner.added
    %c = %b + 1
    Jump rebuild(%c)
  rebuild: (%added: int)
    %changed = Construct Struct(Inner)(%longer, %added)
    %name = Project %o.name
    %result = Construct Struct(Outer)(%changed, %name)
    Return %result

fn @main() -> ()
  start:
    %empty = Apply @filled(0, 0)
    %inner = Construct Struct(Inner)(%empty, 0)
    %first = Construct Struct(Outer)(%inner, "log")
    Jump loop(%first, 0)
  loop: (%o: Outer, %i: int)
    %more = %i < 400
    Branch %more ? body : done
  body:
    %next = Apply @add(%o, %i)
    %j = %i + 1
    Jump loop(%next, %j)
  done:
    %last = Project %o.inner
    %added = Project %last.added
    Apply @print(%added)
    %name = Project %o.name
    Apply @print(%name)
    Return ()
