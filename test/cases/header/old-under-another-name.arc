// A name that is sometimes new, and sometimes holds what an earlier turn made, bounds nothing.
// flags: --disable inline
// ll-not: _i8\(
// out: 400
type Cell = boxed struct { n: int }

fn @either(%new: bool, %old: str) -> (str, int)
  start:
    Branch %new ? make : keep
  make:
    %made = Apply @repeat("m", 3)
    Jump done(%made)
  keep:
    Jump done(%old)
  done: (%text: str)
    %pair = Construct Tuple(%text, 0)
    Return %pair

fn @main() -> ()
  start:
    %none: [(Cell, str)] = Construct List()
    %first = Apply @repeat("f", 3)
    %length = Apply @len(%first)
    %cell = Construct Struct(Cell)(%length)
    Jump loop(0, %none, %cell, %first)
  loop: (%i: int, %all: [(Cell, str)], %last: Cell, %old: str)
    %more = %i < 400
    Branch %more ? body : done
  body:
    %new = %i == 200
    Branch %new ? make : keep
  make:
    %made = Construct Struct(Cell)(%i)
    Jump store(%made)
  keep:
    Jump store(%last)
  store: (%current: Cell)
    %pair = Apply @either(%new, %old)
    %text = Project %pair.0
    %entry = Construct Tuple(%current, %text)
    %longer = Apply @push(%all, %entry)
    %next = %i + 1
    Jump loop(%next, %longer, %current, %text)
  done:
    %n = Apply @len(%all)
    Apply @print(%n)
    Return ()
