// A ring of 500,000 cells is traced while it grows and freed at the end, in constant stack and linear time.
// heavy: yes
// out: 500000
type Link = struct { next: cell<Link?> }

fn @main() -> ()
  start:
    %last = Apply @cell((None: Link?))
    Jump loop(0, %last)
  loop: (%i: int, %head: cell<Link?>)
    %link = Construct Struct(Link)(%head)
    %some: Link? = Construct Variant(Option.Some)(%link)
    %more = %i < 500000
    Branch %more ? body : done
  body:
    %longer = Apply @cell(%some)
    %next = %i + 1
    Jump loop(%next, %longer)
  done:
    Apply @store(%last, %some)
    Apply @print(%i)
    Return ()
