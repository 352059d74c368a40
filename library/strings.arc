// Builtins on strings.

fn @is_empty(%text: str) -> bool
  start:
    %length = Apply @len(%text)
    %empty = %length == 0
    Return %empty

fn @contains(%text: str, %part: str) -> bool
  start:
    %offset = Apply @__find(%text, %part, 0)
    %found = %offset >= 0
    Return %found

fn @join(%parts: [str], %separator: str) -> str
  start:
    %length = Apply @len(%parts)
    Jump each("", 0)
  each: (%text: str, %index: int)
    %more = %index < %length
    Branch %more ? turn : finished
  turn:
    %is_later = %index > 0
    Branch %is_later ? later : first
  later:
    %separated = Apply @concat(%text, %separator)
    Jump add(%separated)
  first:
    Jump add(%text)
  add: (%before: str)
    %part = Apply @__at(%parts, %index)
    %longer = Apply @concat(%before, %part)
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%longer, %next)
  finished:
    Return %text

fn @split(%text: str, %separator: str) -> [str]
  start:
    %width = Apply @len(%separator)
    %usable = %width > 0
    Branch %usable ? fine : failed
  failed:
    Apply @panic("empty separator")
    Unreachable
  fine:
    %empty: [str] = Apply @__reserve(0)
    %length = Apply @len(%text)
    Jump each(%empty, 0)
  each: (%pieces: [str], %from: int)
    %match = Apply @__find(%text, %separator, %from)
    %more = %match >= 0
    %to = Select %more ? %match : %length
    %piece = Apply @substring(%text, %from, %to)
    %longer = Apply @push(%pieces, %piece)
    Branch %more ? turn : finished
  turn:
    %next = Apply @wrapping_add(%match, %width)
    Jump each(%longer, %next)
  finished:
    Return %longer

fn @chars(%text: str) -> [char]
  start:
    %length = Apply @len(%text)
    %empty: [char] = Apply @__reserve(%length)
    Jump each(%empty, 0)
  each: (%chars: [char], %offset: int)
    %more = %offset < %length
    Branch %more ? turn : finished
  turn:
    %decoded = Apply @__decode(%text, %offset)
    %char = Project %decoded.0
    %longer = Apply @__append(%chars, %char)
    %next = Project %decoded.1
    Jump each(%longer, %next)
  finished:
    Return %chars
