// A hole clears only the references of an element, here ones that share their place with numbers. A panic drops the list with it.
// flags: --disable inline
// figure: elements_extracted == 1
// out: caught
// out: 3
type Shape = enum { Dot(int, int), Path([int], str) }
type Item = struct { weight: int, shape: Shape }

fn @extend(%items: [Item], %i: int, %by: int) -> [Item]
  start:
    %item = Apply @__index(%items, %i)
    %weight = Project %item.weight
    %shape = Project %item.shape
    %points = Project %shape.Path.1
    %name = Project %shape.Path.2
    %longer = Apply @push(%points, %by)
    %heavier = %weight + %by
    %path = Construct Variant(Shape.Path)(%longer, %name)
    %new = Construct Struct(Item)(%heavier, %path)
    %changed = Apply @set(%items, %i, %new)
    Return %changed

fn @make() -> [Item]
  start:
    %points = Apply @filled(2, 0)
    %name = Apply @str(5)
    %path = Construct Variant(Shape.Path)(%points, %name)
    %dot = Construct Variant(Shape.Dot)(8, 16)
    %first = Construct Struct(Item)(1, %dot)
    %second = Construct Struct(Item)(1, %path)
    %items = Construct List(%first, %second)
    Return %items

fn @main() -> ()
  start:
    %items = Apply @make()
    %lost: [Item] = Invoke @extend(%items, 1, 9223372036854775807) normal missed unwind caught
  caught:
    Apply @print("caught")
    %others = Apply @make()
    %changed = Apply @extend(%others, 1, 2)
    %item = Apply @__index(%changed, 1)
    %weight = Project %item.weight
    Apply @print(%weight)
    Return ()
  missed:
    Return ()
