// An owner's release does not wait for a temporary if that would make a part of it look shared to an update.
// flags: --disable inline,hoist
// arc-not: __lend
// stat: copies == 0
// out: 4
// out: 6

type Shelf = boxed struct { label: str, numbers: [int] }

fn @shelf(%n: int) -> [Shelf]
  start:
    %label = Apply @str(%n)
    %numbers = Apply @filled(3, %n)
    %shelf = Construct Struct(Shelf)(%label, %numbers)
    %shelves = Construct List(%shelf)
    Return %shelves

fn @main() -> ()
  start:
    %shelves = Apply @shelf(6)
    %shelf = Apply @__index(%shelves, 0)
    %label = Project %shelf.label
    %labels = Construct List(%label)
    %numbers = Project %shelf.numbers
    %more = Apply @push(%numbers, 1)
    %count = Apply @len(%more)
    Apply @print(%count)
    %first = Apply @__index(%labels, 0)
    Apply @print(%first)
    Return ()
