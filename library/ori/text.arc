// Values as Ori shows them. `write_value` adds a value's text to a string, in the style of `to_str` or of `debug`;
// it is derived for the types that have none here.

type __Printed = enum { Style }

type __Debugged = enum { Style }

internal fn @write_value<S>(%before: str, %unit: (), %style: S) -> str
  start:
    %text = %before + "()"
    Return %text

internal fn @write_value(%before: str, %value: str, %style: __Debugged) -> str
  start:
    %opened = %before + "\""
    %inside = Apply @write_escaped(%opened, %value, '"')
    %text = %inside + "\""
    Return %text

internal fn @write_value(%before: str, %value: char, %style: __Debugged) -> str
  start:
    %opened = %before + "'"
    %single = Apply @str(%value)
    %inside = Apply @write_escaped(%opened, %single, '\'')
    %text = %inside + "'"
    Return %text

internal fn @write_value(%before: str, %value: byte, %style: __Debugged) -> str
  start:
    %n = Apply @int(%value)
    %digits = Apply @str(%n)
    %text = %before + %digits
    Return %text

internal fn @write_wrapped<T, S>(%before: str, %opener: str, %value: T, %style: S) -> str
  start:
    %opened = %before + %opener
    %inside: str = Apply @write_value(%opened, %value, %style)
    %text = %inside + ")"
    Return %text

internal fn @write_value<T, S>(%before: str, %option: T?, %style: S) -> str
  start:
    %tag = Project %option.0
    Switch %tag [0 => some, default => none]
  some:
    %value = Project %option.Some.1
    %some = Apply @write_wrapped(%before, "Some(", %value, %style)
    Return %some
  none:
    %none = %before + "None"
    Return %none

internal fn @write_value<T, E, S>(%before: str, %result: result<T, E>, %style: S) -> str
  start:
    %tag = Project %result.0
    Switch %tag [0 => ok, default => err]
  ok:
    %value = Project %result.Ok.1
    %ok = Apply @write_wrapped(%before, "Ok(", %value, %style)
    Return %ok
  err:
    %error = Project %result.Err.1
    %err = Apply @write_wrapped(%before, "Err(", %error, %style)
    Return %err

internal fn @write_elements<T, S>(%before: str, %xs: [T], %separator: str, %style: S) -> str
  #shared
  start:
    %length = Apply @len(%xs)
    Jump each(%before, 0)
  each: (%text: str, %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %is_later = %index > 0
    %gap = Select %is_later ? %separator : ""
    %separated = %text + %gap
    %x = Apply @__at(%xs, %index)
    %longer: str = Apply @write_value(%separated, %x, %style)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%longer, %next)
  finished:
    Return %text

internal fn @write_value<T, S>(%before: str, %xs: [T], %style: S) -> str
  start:
    %opened = %before + "["
    %inside = Apply @write_elements(%opened, %xs, ", ", %style)
    %text = %inside + "]"
    Return %text

internal fn @write_value<T, S>(%before: str, %set: {T}, %style: S) -> str
  start:
    %opened = %before + "Set {"
    %xs = Apply @to_list(%set)
    %inside = Apply @write_elements(%opened, %xs, ", ", %style)
    %text = %inside + "}"
    Return %text

// In both styles a key is escaped, and has no quotes.
internal fn @write_value<K, V, S>(%before: str, %map: {K: V}, %style: S) -> str
  #shared
  start:
    %opened = %before + "{"
    %first = Apply @__start(%map)
    %extent = Apply @__extent(%map)
    Jump each(%opened, "", %first)
  each: (%text: str, %gap: str, %position: int)
    %more = %position < %extent
    Branch %more ? look : finished
  look:
    %next = Apply @wrapping_add(%position, 1)
    %occupied = Apply @__occupied(%map, %position)
    Branch %occupied ? turn : pass
  pass:
    Jump each(%text, %gap, %next)
  turn:
    %key = Apply @__key_at(%map, %position)
    %value = Apply @__value_at(%map, %position)
    %key_text: str = Apply @write_value("", %key, (Style: __Printed))
    %separated = %text + %gap
    %with_key = Apply @write_escaped(%separated, %key_text, '"')
    %with_colon = %with_key + ": "
    %longer: str = Apply @write_value(%with_colon, %value, %style)
    Jump each(%longer, ", ", %next)
  finished:
    %closed = %text + "}"
    Return %closed
