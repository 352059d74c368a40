// A list in a box in a map in a record in a map is changed in a loop, and other keys are read at both levels meanwhile.
// stat: copies <= 0
// out: 302
type Node = enum { Leaf([int]), Link(Node) }
type Shelf = struct { nodes: {str: Node}, visits: int }

fn @shelf(%n: int) -> Shelf
  start:
    %items = Apply @filled(%n, 0)
    %leaf = Construct Variant(Node.Leaf)(%items)
    %nodes = Construct Map("a", %leaf)
    %shelf = Construct Struct(Shelf)(%nodes, 0)
    Return %shelf

fn @visit(%shelves: {int: Shelf}, %i: int, %name: str) -> {int: Shelf}
  start:
    %found = Apply @get(%shelves, %i)
    %shelf = Project %found.Some.1
    %nodes = Project %shelf.nodes
    %entry = Apply @get(%nodes, %name)
    %node = Project %entry.Some.1
    %items = Project %node.Leaf.1
    Jump fill(%items, 0)
  fill: (%so_far: [int], %count: int)
    %more = %count < 2
    Branch %more ? add : store
  add:
    %longer = Apply @push(%so_far, %count)
    %next = %count + 1
    Jump fill(%longer, %next)
  store:
    %absent = Apply @get(%nodes, "b")
    %tag = Project %absent.0
    %k = 1 - %i
    %beside = Apply @get(%shelves, %k)
    %neighbour = Project %beside.Some.1
    %theirs = Project %neighbour.visits
    %ours = Project %shelf.visits
    %mixed = %theirs ^ %ours
    %visits = %mixed + %tag
    %leaf = Construct Variant(Node.Leaf)(%so_far)
    %new_nodes = Apply @insert(%nodes, %name, %leaf)
    %new_shelf = Construct Struct(Shelf)(%new_nodes, %visits)
    %after = Apply @insert(%shelves, %i, %new_shelf)
    Return %after

fn @main() -> ()
  start:
    %a = Apply @shelf(2)
    %b = Apply @shelf(3)
    %first = Construct Map(0, %a, 1, %b)
    Jump loop(0, %first)
  loop: (%turn: int, %state: {int: Shelf})
    %more = %turn < 300
    Branch %more ? step : done
  step:
    %next = %turn + 1
    %i = %turn % 2
    %half = %turn / 2
    %j = %half % 2
    %after = Apply @visit(%state, %i, "a")
    Jump loop(%next, %after)
  done:
    %found = Apply @get(%state, 0)
    %shelf = Project %found.Some.1
    %nodes = Project %shelf.nodes
    %entry = Apply @get(%nodes, "a")
    %node = Project %entry.Some.1
    %items = Project %node.Leaf.1
    %size = Apply @len(%items)
    Apply @print(%size)
    Return ()
