// A field of whichever variant is held: a switch where that is unknown, and none where a test has told.
// passes: lower
// arc: fn @any[^@]*Switch
// arc-not: fn @tested[^@]*Switch
// arc-not: Select
// out: b
// out: a
// out: none
type Item = enum { Count(int), Name(str), Title(str), Nothing }

fn @any(%item: Item) -> str
  start:
    %text: str = Project %item.1
    Return %text

fn @tested(%item: Item) -> str
  start:
    %tag = Project %item.0
    %is_name = %tag == 1
    Branch %is_name ? name : other
  name:
    %text: str = Project %item.1
    Return %text
  other:
    %is_count = %tag == 0
    %word = Select %is_count ? "count" : "none"
    Return %word

fn @main() -> ()
  start:
    %name = Construct Variant(Item.Name)("a")
    %title = Construct Variant(Item.Title)("b")
    %b = Apply @any(%title)
    Apply @print(%b)
    %a = Apply @tested(%name)
    Apply @print(%a)
    %none = Apply @tested(%title)
    Apply @print(%none)
    Return ()
