// An editor with undo. Each edit makes a new version of a document that shares all but one line with the one before,
// and the last sixteen versions stay alive, so the time goes into counting. The argument is the number of edits.
// args: 200
// out: 169145
type Line = boxed struct { text: str, revision: int }

fn @next_random(%state: int) -> int
  start:
    %scaled = %state * 48271
    %next = %scaled % 2147483647
    Return %next

fn @new_document(%lines: int) -> [Line]
  start:
    %empty: [Line] = Construct List()
    Jump loop(0, %empty)
  loop: (%i: int, %document: [Line])
    %more = %i < %lines
    Branch %more ? body : done
  body:
    %text = Apply @repeat("x", %i)
    %line = Construct Struct(Line)(%text, 0)
    %longer = Apply @push(%document, %line)
    %next = %i + 1
    Jump loop(%next, %longer)
  done:
    Return %document

// Copies the text of one line over another.
fn @edit(%document: [Line], %random: int, %revision: int) -> [Line]
  start:
    %lines = Apply @len(%document)
    %from = %random % %lines
    %rest = %random / %lines
    %to = %rest % %lines
    %source = Apply @__index(%document, %from)
    %text = Project %source.text
    %line = Construct Struct(Line)(%text, %revision)
    %edited = Apply @set(%document, %to, %line)
    Return %edited

fn @add_line(%total: int, %line: Line) -> int
  start:
    %text = Project %line.text
    %revision = Project %line.revision
    %size = Apply @len(%text)
    %weight = %size + %revision
    %sum = %total + %weight
    Return %sum

fn @add_version(%total: int, %document: [Line]) -> int
  start:
    %adder = PartialApply @add_line()
    %sum = Apply @fold(%document, %total, %adder)
    Return %sum

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 2000000)
    %original = Apply @new_document(64)
    %no_history = Apply @filled(16, %original)
    Jump loop(0, 1, %original, %no_history)
  loop: (%i: int, %state: int, %document: [Line], %history: [[Line]])
    %more = %i < %n
    Branch %more ? body : done
  body:
    %slot = %i % 16
    %remembered = Apply @set(%history, %slot, %document)
    %random = Apply @next_random(%state)
    %edited = Apply @edit(%document, %random, %i)
    %next = %i + 1
    Jump loop(%next, %random, %edited, %remembered)
  done:
    %adder = PartialApply @add_version()
    %total = Apply @fold(%history, 0, %adder)
    Apply @print(%total)
    Return ()

fn @size_argument(%args: [str], %usual: int) -> int
  start:
    %absent = Apply @is_empty(%args)
    Branch %absent ? usual : given
  given:
    %text = Apply @__index(%args, 0)
    %parsed = Apply @parse_int(%text)
    %tag = Project %parsed.0
    Switch %tag [0 => number, default => wrong]
  number:
    %size = Project %parsed.Some.1
    Return %size
  wrong:
    Apply @panic("the size must be a whole number")
    Unreachable
  usual:
    Return %usual
