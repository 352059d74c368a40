// Makes pairs of nodes that point at each other, and drops them. The argument is the number of pairs.
// args: 3000
// out: 4501500
type Node = boxed struct { value: int, partner: cell<Node?> }

fn @pair(%value: int) -> Node
  start:
    %forward = Apply @cell((None: Node?))
    %first = Construct Struct(Node)(%value, %forward)
    %to_first: Node? = Construct Variant(Option.Some)(%first)
    %back = Apply @cell(%to_first)
    %next = %value + 1
    %second = Construct Struct(Node)(%next, %back)
    %to_second: Node? = Construct Variant(Option.Some)(%second)
    Apply @store(%forward, %to_second)
    Return %first

fn @main(%args: [str]) -> ()
  start:
    %given = Apply @len(%args)
    %has_size = %given > 0
    Branch %has_size ? parse : usual
  parse:
    %text = Apply @__index(%args, 0)
    %parsed = Apply @parse_int(%text)
    %wanted = Project %parsed.Some.1
    Jump sized(%wanted)
  usual:
    Jump sized(10000000)
  sized: (%size: int)
    Jump loop(0, 0)
  loop: (%i: int, %total: int)
    %more = %i < %size
    Branch %more ? body : done
  body:
    %node = Apply @pair(%i)
    %link = Project %node.partner
    %held = Apply @load(%link)
    %partner = Project %held.Some.1
    %value = Project %partner.value
    %sum = %total + %value
    %next = %i + 1
    Jump loop(%next, %sum)
  done:
    Apply @print(%total)
    Return ()
