// A drop function may read the cell from whose list its handle is being removed.
// out: 1
// out: 1
extern type Block drop @finalize
extern fn @malloc(int) -> Block
extern fn @free(ptr) -> ()

fn @blocks() -> cell<[Block]>
  #once
  start:
    %none: [Block] = Construct List()
    %blocks = Apply @cell(%none)
    Return %blocks

fn @count() -> ()
  start:
    %blocks = Apply @blocks()
    %all = Apply @load(%blocks)
    %count = Apply @len(%all)
    Apply @print(%count)
    Return ()

export fn @finalize(%block: ptr) -> ()
  start:
    Apply @count()
    Apply @free(%block)
    Return ()

fn @main() -> ()
  start:
    %blocks = Apply @blocks()
    %first = Apply @malloc(8)
    %second = Apply @malloc(8)
    %both = Construct List(%first, %second)
    Apply @store(%blocks, %both)
    %old = Apply @load(%blocks)
    %new = Apply @remove(%old, 0)
    Apply @store(%blocks, %new)
    Apply @count()
    Apply @exit(0)
    Unreachable
