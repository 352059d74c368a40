// Builtins on the byte offsets of a string.

fn @char_at(%text: str, %offset: int) -> char
  start:
    %byte = Apply @byte_at(%text, %offset)
    %mark = %byte & 0xc0
    %continues = %mark == 0x80
    Branch %continues ? failed : fine
  failed:
    Apply @panic("not a character boundary")
    Unreachable
  fine:
    %decoded = Apply @__decode(%text, %offset)
    %char = Project %decoded.0
    Return %char

fn @index_from(%text: str, %part: str, %from: int) -> int?
  start:
    %length = Apply @len(%text)
    %not_negative = Apply @max(%from, 0)
    %start = Apply @min(%not_negative, %length)
    %offset = Apply @__find(%text, %part, %start)
    %found = %offset >= 0
    Branch %found ? present : absent
  present:
    %some = Construct Variant(Option.Some)(%offset)
    Return %some
  absent:
    Return (None: int?)
