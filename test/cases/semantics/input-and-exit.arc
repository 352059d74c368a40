// Arguments, lines of input, and an exit code taken modulo 256.
// args: two words
// args: é
// stdin: first
// stdin:
// stdin: läst
// exit: 254
// out: [two words|é]
// out: [first]
// out: []
// out: [läst]
// out: None
// out: None
fn @main(%args: [str]) -> int
  start:
    Apply @show_texts(%args)
    %r2 = Apply @read_line()
    Apply @show_line(%r2)
    %r3 = Apply @read_line()
    Apply @show_line(%r3)
    %r4 = Apply @read_line()
    Apply @show_line(%r4)
    %r5 = Apply @read_line()
    Apply @show_line(%r5)
    %r6 = Apply @read_line()
    Apply @show_line(%r6)
    Return -2

fn @show_texts(%xs: [str]) -> ()
  start:
    %inside = Apply @join(%xs, "|")
    %opened = "[" + %inside
    %closed = %opened + "]"
    Apply @print(%closed)
    Return ()

fn @show_line(%maybe: str?) -> ()
  start:
    %tag = Project %maybe.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %maybe.Some.1
    Apply @show_text(%value)
    Return ()
  none:
    Apply @print("None")
    Return ()

fn @show_text(%text: str) -> ()
  start:
    %only = Construct List(%text)
    Apply @show_texts(%only)
    Return ()
