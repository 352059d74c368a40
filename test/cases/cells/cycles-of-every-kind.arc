// Cycles through a closure, a list, a map and a large payload die as the program runs. Other classes pay nothing.
// heavy: yes
// out: 40000
// explain: why cyclic: line \d+: this store may close a cycle
// explain-not: str, [^\n]*may lie on a cycle
// stat: peak_bytes <= 1000000
type Value = enum { Nothing, Many([cell<Value>], str), Named({int: cell<Value>}) }

fn @answer() -> int
  start:
    Return 1

fn @knot(%self: cell<() -> int>, %name: str) -> int
  start:
    %held = Apply @load(%self)
    %length = Apply @len(%name)
    Return %length

fn @through_closure() -> int
  start:
    %first = PartialApply @answer()
    %self = Apply @cell(%first)
    %name = Apply @repeat("ab", 1)
    %knot = PartialApply @knot(%self, %name)
    Apply @store(%self, %knot)
    %loaded = Apply @load(%self)
    %result = ApplyIndirect %loaded()
    Return %result

fn @through_collections() -> ()
  start:
    %a = Apply @cell((Nothing: Value))
    %list = Construct List(%a, %a)
    %payload = Apply @repeat("x", 20000)
    %many = Construct Variant(Value.Many)(%list, %payload)
    %b = Apply @cell(%many)
    %c = Apply @cell(%many)
    %map = Construct Map(1, %b, 2, %c)
    %named = Construct Variant(Value.Named)(%map)
    Apply @store(%a, %named)
    Return ()

fn @main() -> ()
  start:
    Jump loop(0, 0)
  loop: (%i: int, %total: int)
    %more = %i < 20000
    Branch %more ? body : done
  body:
    %value = Apply @through_closure()
    Apply @through_collections()
    %sum = %total + %value
    %next = %i + 1
    Jump loop(%next, %sum)
  done:
    Apply @print(%total)
    Return ()
