// What the chains of pipelines.ts call. The closures print, so the output shows the order of every pull.
fn @note(%what: str, %x: str) -> ()
  start:
    %line = %what + %x
    Apply @print(%line)
    Return ()

fn @suffix(%end: str, %x: str) -> str
  start:
    Apply @note("map ", %x)
    %longer = %x + %end
    Return %longer

fn @lacks(%part: str, %x: str) -> bool
  start:
    Apply @note("test ", %x)
    %has = Apply @contains(%x, %part)
    %lacks = !%has
    Return %lacks

fn @append(%text: str, %x: str) -> str
  start:
    Apply @note("fold ", %x)
    %longer = %text + %x
    Return %longer

fn @text<T>(%x: T) -> str
  start:
    %text = Apply @str(%x)
    Return %text

fn @pair<A>(%pair: (A, str)) -> str
  start:
    %first = Project %pair.0
    %second = Project %pair.1
    %text = Apply @text(%first)
    %both = %text + %second
    Return %both

fn @letters(%x: str) -> Iterator<str>
  start:
    Apply @note("open ", %x)
    %text = PartialApply @text<char>()
    %letters = Apply @map(%x, %text)
    Return %letters

fn @twice(%x: str) -> [str]
  start:
    %both = Construct List(%x, %x)
    Return %both

fn @passed(%it: Iterator<str>) -> Iterator<str>
  start:
    Return %it

fn @hidden(%it: Iterator<str>) -> Iterator<str>
  start:
    %list = Construct List(%it)
    %out = Apply @__index(%list, 0)
    Return %out

fn @either(%which: str, %one: Iterator<str>, %other: Iterator<str>) -> Iterator<str>
  start:
    %first = Apply @contains(%which, "one")
    %chosen = Select %first ? %one : %other
    Return %chosen

fn @show(%found: str?) -> str
  start:
    %tag = Project %found.0
    Switch %tag [0 => some, default => none]
  some:
    %x = Project %found.Some.1
    Return %x
  none:
    Return "none"
