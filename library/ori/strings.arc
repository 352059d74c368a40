// Ori's methods of strings. Where Ori means something else by a builtin, that is `__ori_NAME`.

fn @slice(%text: str, %from: int, %to: int) -> str
  start:
    %part = Apply @__cut(%text, %from, %to)
    Return %part

fn @add(%text: str [own], %more: str) -> str
  start:
    %both = %text + %more
    Return %both

// The offset after that many characters, or the length.
internal fn @skip_characters(%text: str, %count: int) -> int
  start:
    %length = Apply @len(%text)
    Jump each(0, 0)
  each: (%offset: int, %seen: int)
    %inside = %offset < %length
    %wanted = %seen < %count
    %more = %inside && %wanted
    Branch %more ? turn : finished
  turn:
    %decoded = Apply @__decode(%text, %offset)
    %next = Project %decoded.1
    %one_more = Apply @wrapping_add(%seen, 1)
    Jump each(%next, %one_more)
  finished:
    Return %offset

internal fn @count_characters(%text: str) -> int
  start:
    %length = Apply @len(%text)
    Jump each(0, 0)
  each: (%count: int, %offset: int)
    %more = %offset < %length
    Branch %more ? turn : finished
  turn:
    %decoded = Apply @__decode(%text, %offset)
    %next = Project %decoded.1
    %one_more = Apply @wrapping_add(%count, 1)
    Jump each(%one_more, %next)
  finished:
    Return %count

fn @__index(%text: str, %index: int) -> str
  start:
    %length = Apply @len(%text)
    %from = Apply @skip_characters(%text, %index)
    %not_before = %index >= 0
    %not_after = %from < %length
    %inside = %not_before && %not_after
    Branch %inside ? fine : failed
  fine:
    %decoded = Apply @__decode(%text, %from)
    %to = Project %decoded.1
    %character = Apply @__cut(%text, %from, %to)
    Return %character
  failed:
    %message = Apply @no_such_character(%text, %index)
    Apply @panic(%message)
    Unreachable

internal fn @no_such_character(%text: str, %index: int) -> str
  #shared
  start:
    %count = Apply @count_characters(%text)
    %index_text = Apply @str(%index)
    %count_text = Apply @str(%count)
    %front = "index out of bounds: index " + %index_text
    %middle = %front + ", length "
    %message = %middle + %count_text
    Return %message

internal fn @is_blank_at(%text: str, %offset: int) -> bool
  start:
    %byte = Apply @__byte_at(%text, %offset)
    Switch %byte [9 => blank, 10 => blank, 12 => blank, 13 => blank, 32 => blank, default => other]
  blank:
    Return true
  other:
    Return false

fn @trim(%text: str) -> str
  start:
    %length = Apply @len(%text)
    Jump front(0)
  front: (%from: int)
    %any = %from < %length
    Branch %any ? test_front : all_blank
  test_front:
    %leading = Apply @is_blank_at(%text, %from)
    Branch %leading ? advance : turn_round
  advance:
    %next = Apply @wrapping_add(%from, 1)
    Jump front(%next)
  turn_round:
    Jump back(%length)
  back: (%to: int)
    %last = Apply @wrapping_add(%to, -1)
    %trailing = Apply @is_blank_at(%text, %last)
    Branch %trailing ? retreat : finished
  retreat:
    Jump back(%last)
  finished:
    %trimmed = Apply @__cut(%text, %from, %to)
    Return %trimmed
  all_blank:
    Return ""

fn @__ori_split(%text: str, %separator: str) -> [str]
  start:
    %width = Apply @len(%separator)
    Switch %width [0 => characters, default => pieces]
  characters:
    %singles = Apply @split_characters(%text)
    Return %singles
  pieces:
    %pieces = Apply @split(%text, %separator)
    Return %pieces

internal fn @split_characters(%text: str) -> [str]
  start:
    %empty: [str] = Apply @__reserve(0)
    %length = Apply @len(%text)
    Jump each(%empty, 0)
  each: (%singles: [str], %offset: int)
    %more = %offset < %length
    Branch %more ? turn : finished
  turn:
    %decoded = Apply @__decode(%text, %offset)
    %next = Project %decoded.1
    %single = Apply @__cut(%text, %offset, %next)
    %longer = Apply @push(%singles, %single)
    Jump each(%longer, %next)
  finished:
    Return %singles

fn @replace(%text: str, %old: str, %new: str) -> str
  #shared
  start:
    %width = Apply @len(%old)
    Switch %width [0 => everywhere, default => matches]
  everywhere:
    %interleaved = Apply @interleave(%text, %new)
    Return %interleaved
  matches:
    Jump each("", 0)
  each: (%done: str, %from: int)
    %match = Apply @__find(%text, %old, %from)
    %found = %match >= 0
    Branch %found ? turn : finished
  turn:
    %piece = Apply @__cut(%text, %from, %match)
    %with_piece = %done + %piece
    %with_new = %with_piece + %new
    %next = Apply @wrapping_add(%match, %width)
    Jump each(%with_new, %next)
  finished:
    %length = Apply @len(%text)
    %rest = Apply @__cut(%text, %from, %length)
    %replaced = %done + %rest
    Return %replaced

// The empty string is found at both ends, and between characters.
internal fn @interleave(%text: str, %new: str) -> str
  start:
    %length = Apply @len(%text)
    Jump each(%new, 0)
  each: (%done: str, %offset: int)
    %more = %offset < %length
    Branch %more ? turn : finished
  turn:
    %decoded = Apply @__decode(%text, %offset)
    %next = Project %decoded.1
    %single = Apply @__cut(%text, %offset, %next)
    %with_single = %done + %single
    %with_new = %with_single + %new
    Jump each(%with_new, %next)
  finished:
    Return %done

fn @escape(%text: str) -> str
  start:
    %escaped = Apply @write_escaped("", %text, '"')
    Return %escaped

internal fn @write_escaped(%before: str, %text: str, %quote: char) -> str
  #shared
  start:
    %length = Apply @len(%text)
    Jump each(%before, 0)
  each: (%done: str, %offset: int)
    %more = %offset < %length
    Branch %more ? turn : finished
  turn:
    %decoded = Apply @__decode(%text, %offset)
    %next = Project %decoded.1
    %c = Project %decoded.0
    %is_quote = %c == %quote
    %kind = Select %is_quote ? '\\' : %c
    Switch %kind ['\n' => newline, '\r' => return, '\t' => tab, '\0' => nul, '\\' => itself, default => plain]
  newline:
    Jump escaped('n')
  return:
    Jump escaped('r')
  tab:
    Jump escaped('t')
  nul:
    Jump escaped('0')
  itself:
    Jump escaped(%c)
  escaped: (%letter: char)
    %with_backslash = %done + "\\"
    Jump write(%with_backslash, %letter)
  plain:
    Jump write(%done, %c)
  write: (%so_far: str, %written: char)
    %single = Apply @str(%written)
    %longer = %so_far + %single
    Jump each(%longer, %next)
  finished:
    Return %done
