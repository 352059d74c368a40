// Hashing and `==` take constant stack when the depth goes through lists, tuples, options and map values.
// heavy: yes
// out: true
// out: false
// out: true
// out: false
type Key = enum { End(int), Nest([(Key?, int)]) }
type Json = struct { id: int, fields: {int: Json} }

fn @key(%innermost: int) -> Key
  start:
    %end = Construct Variant(Key.End)(%innermost)
    Jump loop(0, %end)
  loop: (%i: int, %key: Key)
    %more = %i < 150000
    Branch %more ? wrap : done
  wrap:
    %some = Construct Variant(Option.Some)(%key)
    %first = Construct Tuple(%some, %i)
    %second = Construct Tuple((None: Key?), %i)
    %items = Construct List(%first, %second)
    %outer = Construct Variant(Key.Nest)(%items)
    %next = %i + 1
    Jump loop(%next, %outer)
  done:
    Return %key

fn @json(%innermost: int) -> Json
  start:
    %empty: {int: Json} = Construct Map()
    %leaf = Construct Struct(Json)(%innermost, %empty)
    Jump loop(0, %leaf)
  loop: (%i: int, %json: Json)
    %more = %i < 150000
    Branch %more ? wrap : done
  wrap:
    %fields = Construct Map(%i, %json)
    %outer = Construct Struct(Json)(%i, %fields)
    %next = %i + 1
    Jump loop(%next, %outer)
  done:
    Return %json

fn @main() -> ()
  start:
    %key = Apply @key(1)
    %twin = Apply @key(1)
    %other = Apply @key(2)
    %set = Construct Set(%key)
    %found = Apply @contains(%set, %twin)
    Apply @print(%found)
    %missing = Apply @contains(%set, %other)
    Apply @print(%missing)
    %a = Apply @json(1)
    %b = Apply @json(1)
    %c = Apply @json(2)
    %same = %a == %b
    Apply @print(%same)
    %differs = %a == %c
    Apply @print(%differs)
    Return ()
