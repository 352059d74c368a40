// A lexer over the bytes of a string, which makes a list of tokens. The argument is the number of rounds.
// args: 1
// out: 45344
// out: 1389950411
type Kind = enum { Word, Number, Text, Symbol }
type Token = struct { kind: Kind, start: u32, end: u32 }

fn @is_digit(%byte: byte) -> bool
  start:
    %above = %byte >= 0x30
    %below = %byte <= 0x39
    %digit = %above && %below
    Return %digit

fn @is_letter(%byte: byte) -> bool
  start:
    %small = %byte | 0x20
    %above = %small >= 0x61
    %below = %small <= 0x7a
    %alphabetic = %above && %below
    %underscore = %byte == 0x5f
    %letter = %alphabetic || %underscore
    Return %letter

fn @is_in_word(%byte: byte) -> bool
  start:
    %letter = Apply @is_letter(%byte)
    Branch %letter ? yes : other
  yes:
    Return true
  other:
    %digit = Apply @is_digit(%byte)
    Return %digit

fn @differs(%stop: byte, %byte: byte) -> bool
  start:
    %other = %byte != %stop
    Return %other

fn @skip_while(%text: str, %from: int, %accepts: (byte) -> bool) -> int
  start:
    %length = Apply @len(%text)
    Jump each(%from)
  each: (%at: int)
    %more = %at < %length
    Branch %more ? look : done
  look:
    %byte = Apply @byte_at(%text, %at)
    %accepted = ApplyIndirect %accepts(%byte)
    Branch %accepted ? step : done
  step:
    %next = %at + 1
    Jump each(%next)
  done:
    Return %at

fn @lex(%text: str) -> [Token]
  start:
    %length = Apply @len(%text)
    %none: [Token] = Construct List()
    Jump each(0, %none)
  each: (%at: int, %tokens: [Token])
    %more = %at < %length
    Branch %more ? look : done
  look:
    %byte = Apply @byte_at(%text, %at)
    %after = %at + 1
    Switch %byte [0x20 => blank, 0x0a => blank, 0x23 => comment, 0x22 => quoted, default => other]
  blank:
    Jump each(%after, %tokens)
  comment:
    %in_line = PartialApply @differs(0x0a)
    %line_end = Apply @skip_while(%text, %after, %in_line)
    Jump each(%line_end, %tokens)
  quoted:
    %in_quotes = PartialApply @differs(0x22)
    %quote = Apply @skip_while(%text, %after, %in_quotes)
    %past_quote = %quote + 1
    Jump emit((Text: Kind), %past_quote)
  other:
    %letter = Apply @is_letter(%byte)
    Branch %letter ? word : no_word
  word:
    %in_word = PartialApply @is_in_word()
    %word_end = Apply @skip_while(%text, %after, %in_word)
    Jump emit((Word: Kind), %word_end)
  no_word:
    %digit = Apply @is_digit(%byte)
    Branch %digit ? number : symbol
  number:
    %in_number = PartialApply @is_digit()
    %number_end = Apply @skip_while(%text, %after, %in_number)
    Jump emit((Number: Kind), %number_end)
  symbol:
    Jump emit((Symbol: Kind), %after)
  emit: (%kind: Kind, %end: int)
    %from: u32 = Apply @truncate(%at)
    %to: u32 = Apply @truncate(%end)
    %token = Construct Struct(Token)(%kind, %from, %to)
    %longer = Apply @push(%tokens, %token)
    Jump each(%end, %longer)
  done:
    Return %tokens

fn @mix(%digest: u32, %token: Token) -> u32
  start:
    %kind = Project %token.kind
    %tag = Project %kind.0
    %number: u32 = Apply @truncate(%tag)
    %start = Project %token.start
    %end = Project %token.end
    %size = Apply @wrapping_sub(%end, %start)
    %scaled = Apply @wrapping_mul(%digest, 31)
    %both = %size ^ %number
    %mixed = Apply @wrapping_add(%scaled, %both)
    Return %mixed

fn @source(%lines: int) -> str
  start:
    Jump each(0, "")
  each: (%line: int, %text: str)
    %more = %line < %lines
    Branch %more ? turn : done
  turn:
    %scaled = %line * 7919
    %number = %scaled % 100003
    %digits = Apply @str(%number)
    %choice = %number % 3
    Switch %choice [0 => binding, 1 => call, default => remark]
  binding:
    Jump add("let total_", " = (count + 17) * limit[index];\n")
  call:
    Jump add("  report(\"the value is out of range\", ", ", x);\n")
  remark:
    Jump add("while n < ", " { n = n / 2 } # halve it until it is small\n")
  add: (%before: str, %after: str)
    %opened = %text + %before
    %numbered = %opened + %digits
    %closed = %numbered + %after
    %next = %line + 1
    Jump each(%next, %closed)
  done:
    Return %text

fn @main(%args: [str]) -> ()
  start:
    %rounds = Apply @size_argument(%args, 2000)
    %text = Apply @source(4000)
    %mix = PartialApply @mix()
    Jump each(0, 0, 0)
  each: (%round: int, %count: int, %digest: u32)
    %more = %round < %rounds
    Branch %more ? turn : done
  turn:
    %tokens = Apply @lex(%text)
    %found = Apply @len(%tokens)
    %total = %count + %found
    %mixed = Apply @fold(%tokens, %digest, %mix)
    %next = %round + 1
    Jump each(%next, %total, %mixed)
  done:
    Apply @print(%count)
    Apply @print(%digest)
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
