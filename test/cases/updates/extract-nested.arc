// A list of records of lists of lists, with the length of the outer list read while its element is out.
// flags: --disable inline
// figure: elements_extracted == 2
// stat: copies <= 0
// out: 300
type Layer = struct { rows: [[int]], writes: int }

fn @bump(%layers: [Layer], %i: int) -> [Layer]
  start:
    %layer = Apply @__index(%layers, %i)
    %rows = Project %layer.rows
    %row = Apply @__index(%rows, 0)
    %old = Apply @__index(%row, 2)
    %n = Apply @len(%layers)
    %new = %old + %n
    %changed = Apply @set(%row, 2, %new)
    %new_rows = Apply @set(%rows, 0, %changed)
    %writes = Project %layer.writes
    %new_layer = Construct Struct(Layer)(%new_rows, %writes)
    %result = Apply @set(%layers, %i, %new_layer)
    Return %result

fn @main() -> ()
  start:
    %zeros = Apply @filled(4, 0)
    %rows = Construct List(%zeros)
    %layer = Construct Struct(Layer)(%rows, 0)
    %first = Construct List(%layer)
    Jump loop(%first, 0)
  loop: (%layers: [Layer], %i: int)
    %more = %i < 300
    Branch %more ? body : done
  body:
    %next = Apply @bump(%layers, 0)
    %j = %i + 1
    Jump loop(%next, %j)
  done:
    %top = Apply @__index(%layers, 0)
    %top_rows = Project %top.rows
    %top_row = Apply @__index(%top_rows, 0)
    %x = Apply @__index(%top_row, 2)
    Apply @print(%x)
    Return ()
