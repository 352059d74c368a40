// Threads of C's share a global and leave cycles behind, which are freed at exit.
// out: made
// out: 4
// with: entered-from-c.c
// explain: cell<Node\?>, 64-bit atomic count, may lie on a cycle
type Node = boxed struct { next: cell<Node?> }

extern fn @run_threads() -> int

fn @latest() -> cell<Node?>
  #once
  start:
    Apply @print("made")
    %latest = Apply @cell((None: Node?))
    Return %latest

export fn @tie_knot() -> cell<Node?>
  start:
    %next = Apply @cell((None: Node?))
    %node = Construct Struct(Node)(%next)
    %some: Node? = Construct Variant(Option.Some)(%node)
    Apply @store(%next, %some)
    %latest = Apply @latest()
    Apply @store(%latest, %some)
    Return %next

fn @main() -> ()
  start:
    %threads = Apply @run_threads()
    Apply @print(%threads)
    Return ()
