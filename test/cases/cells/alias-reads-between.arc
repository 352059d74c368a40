// The cell keeps its value while another name may read it, and a loaded value outlives a store and its cell.
// out: 1
// out: 5
// out: xxx
// out: yy
// flags: --disable inline
// arc-not: __take|__vacate
fn @change(%c: cell<[int]>, %alias: cell<[int]>) -> ()
  start:
    %old = Apply @load(%c)
    %new = Apply @set(%old, 0, 5)
    %length = Apply @len(%new)
    %seen = Apply @load(%alias)
    %at = %length - 2
    %first = Apply @__index(%seen, %at)
    Apply @print(%first)
    Apply @store(%c, %new)
    Return ()

fn @overwrite(%c: cell<str>) -> ()
  start:
    %text = Apply @repeat("y", 2)
    Apply @store(%c, %text)
    Return ()

fn @main() -> ()
  start:
    %ones = Apply @filled(2, 1)
    %c = Apply @cell(%ones)
    Apply @change(%c, %c)
    %now = Apply @load(%c)
    %first = Apply @__index(%now, 0)
    Apply @print(%first)
    %text = Apply @repeat("x", 3)
    %name = Apply @cell(%text)
    %before = Apply @load(%name)
    Apply @overwrite(%name)
    Apply @print(%before)
    %after = Apply @load(%name)
    Apply @print(%after)
    Return ()
