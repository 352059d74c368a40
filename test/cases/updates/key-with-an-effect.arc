// A call that prints gives the index twice, and both calls stay.
// figure: repeated_keys_merged == 0
// out: slot
// out: slot
// out: 3
fn @slot(%n: int) -> int
  start:
    Apply @print("slot")
    Return %n

fn @main() -> ()
  start:
    %row = Apply @filled(2, 0)
    %grid = Construct List(%row)
    %from = Apply @slot(0)
    %old = Apply @__index(%grid, %from)
    %new = Apply @push(%old, 1)
    %to = Apply @slot(0)
    %after = Apply @set(%grid, %to, %new)
    %shown = Apply @__index(%after, 0)
    %size = Apply @len(%shown)
    Apply @print(%size)
    Return ()
