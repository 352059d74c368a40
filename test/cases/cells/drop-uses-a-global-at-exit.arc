// The drop of a handle in a cycle that is dead at exit still finds the globals.
// out: init
extern type Block drop @finalize
extern fn @malloc(int) -> Block
extern fn @free(ptr) -> ()

type Node = boxed struct { b: Block, next: cell<Node?> }

fn @dropped() -> cell<int>
  #once
  start:
    Apply @print("init")
    %c = Apply @cell(0)
    Return %c

export fn @finalize(%block: ptr) -> ()
  start:
    %c = Apply @dropped()
    Apply @store(%c, 1)
    Apply @free(%block)
    Return ()

fn @main() -> ()
  start:
    %k = Apply @dropped()
    %b = Apply @malloc(8)
    %c = Apply @cell((None: Node?))
    %n = Construct Struct(Node)(%b, %c)
    %s: Node? = Construct Variant(Option.Some)(%n)
    Apply @store(%c, %s)
    Return ()
