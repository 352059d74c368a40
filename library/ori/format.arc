// The holes of Ori's templates that have a specification: [[fill]align][sign][#][0][width][.precision][type]

// `sign` is what a number that is not negative starts with. `precision` is -1 and `form` a blank where none is given.
type __Spec = struct {
  fill: char,
  align: char,
  sign: char,
  prefixed: bool,
  zeros: bool,
  width: int,
  precision: int,
  form: char,
}

// The character at an offset, or a NUL past the end, and the offset after it.
internal fn @spec_character(%text: str, %offset: int) -> (char, int)
  start:
    %length = Apply @len(%text)
    %inside = %offset < %length
    Branch %inside ? decode : past
  decode:
    %decoded = Apply @__decode(%text, %offset)
    Return %decoded
  past:
    %nothing = Construct Tuple('\0', %offset)
    Return %nothing

// The character at an offset if it is one of the choices, and the offset after it; or else the fallback.
internal fn @spec_choice(%text: str, %offset: int, %choices: str, %fallback: char) -> (char, int)
  #shared
  start:
    %decoded = Apply @spec_character(%text, %offset)
    %c = Project %decoded.0
    %scalar = Apply @int(%c)
    %count = Apply @len(%choices)
    Jump each(0)
  each: (%index: int)
    %more = %index < %count
    Branch %more ? compare : absent
  compare:
    %choice = Apply @__byte_at(%choices, %index)
    %matches = %choice == %scalar
    Branch %matches ? present : turn
  turn:
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%next)
  present:
    Return %decoded
  absent:
    %nothing = Construct Tuple(%fallback, %offset)
    Return %nothing

// The value of the digits at an offset, and the offset after them. It stops before a digit that might overflow.
internal fn @spec_number(%text: str, %from: int) -> (int, int)
  start:
    Jump each(0, %from)
  each: (%value: int, %offset: int)
    %decoded = Apply @spec_character(%text, %offset)
    %c = Project %decoded.0
    %not_below = %c >= '0'
    %not_above = %c <= '9'
    %is_digit = %not_below && %not_above
    %has_room = %value < 100000000000000000
    %more = %is_digit && %has_room
    Branch %more ? turn : finished
  turn:
    %scalar = Apply @int(%c)
    %digit = %scalar & 15
    %tens = Apply @wrapping_mul(%value, 10)
    %larger = Apply @wrapping_add(%tens, %digit)
    %next = Project %decoded.1
    Jump each(%larger, %next)
  finished:
    %number = Construct Tuple(%value, %offset)
    Return %number

// One that does not parse counts as empty.
internal fn @parse_spec(%text: str) -> __Spec
  #shared
  start:
    %first = Apply @spec_character(%text, 0)
    %after_first = Project %first.1
    %second = Apply @spec_choice(%text, %after_first, "<>^", ' ')
    %second_char = Project %second.0
    Switch %second_char [' ' => unfilled, default => filled]
  filled:
    %first_char = Project %first.0
    Jump rest(%first_char, %second)
  unfilled:
    %alone = Apply @spec_choice(%text, 0, "<>^", '<')
    Jump rest(' ', %alone)
  rest: (%fill: char, %aligned: (char, int))
    %align = Project %aligned.0
    %after_align = Project %aligned.1
    %signed = Apply @spec_choice(%text, %after_align, "+- ", '-')
    %sign = Project %signed.0
    %after_sign = Project %signed.1
    %hash = Apply @spec_choice(%text, %after_sign, "#", ' ')
    %after_hash = Project %hash.1
    %prefixed = %after_hash > %after_sign
    %zero = Apply @spec_choice(%text, %after_hash, "0", ' ')
    %after_zero = Project %zero.1
    %zeros = %after_zero > %after_hash
    %widened = Apply @spec_number(%text, %after_zero)
    %width = Project %widened.0
    %after_width = Project %widened.1
    %point = Apply @spec_choice(%text, %after_width, ".", ' ')
    %after_point = Project %point.1
    %is_precise = %after_point > %after_width
    %decimals = Apply @spec_number(%text, %after_point)
    %written = Project %decimals.0
    %precision = Select %is_precise ? %written : -1
    %after_precision = Project %decimals.1
    %formed = Apply @spec_choice(%text, %after_precision, "boxXeEf%", ' ')
    %form = Project %formed.0
    %end = Project %formed.1
    %length = Apply @len(%text)
    %parsed = %end == %length
    Branch %parsed ? valid : invalid
  valid:
    %spec = Construct Struct(__Spec)(%fill, %align, %sign, %prefixed, %zeros, %width, %precision, %form)
    Return %spec
  invalid:
    %empty = Construct Struct(__Spec)(' ', '<', '-', false, false, 0, -1, ' ')
    Return %empty

internal fn @align_text(%text: str, %spec: __Spec) -> str
  #shared
  start:
    %count = Apply @count_characters(%text)
    %width = Project %spec.width
    %missing = Apply @wrapping_sub(%width, %count)
    %is_short = %missing > 0
    Branch %is_short ? pad : wide_enough
  wide_enough:
    Return %text
  pad:
    %align = Project %spec.align
    %half = %missing >> 1
    Switch %align ['>' => right, '^' => centre, default => left]
  right:
    Jump fill(%missing)
  centre:
    Jump fill(%half)
  left:
    Jump fill(0)
  fill: (%before: int)
    %after = Apply @wrapping_sub(%missing, %before)
    %fill = Project %spec.fill
    %single = Apply @str(%fill)
    %front = Apply @repeat(%single, %before)
    %back = Apply @repeat(%single, %after)
    %with_text = %front + %text
    %aligned = %with_text + %back
    Return %aligned

internal fn @align_number(%negative: bool, %prefix: str, %digits: str, %spec: __Spec) -> str
  #shared
  start:
    %sign = Project %spec.sign
    %plus = %sign == '+'
    %blank = %sign == ' '
    %unless_plus = Select %blank ? " " : ""
    %unless_negative = Select %plus ? "+" : %unless_plus
    %mark = Select %negative ? "-" : %unless_negative
    %lead = %mark + %prefix
    %zeros = Project %spec.zeros
    Branch %zeros ? zeros : aligned
  zeros:
    %width = Project %spec.width
    %lead_length = Apply @len(%lead)
    %digit_count = Apply @len(%digits)
    %room = Apply @wrapping_sub(%width, %lead_length)
    %missing = Apply @wrapping_sub(%room, %digit_count)
    %padding = Apply @repeat("0", %missing)
    %padded = %lead + %padding
    %full = %padded + %digits
    Return %full
  aligned:
    %number = %lead + %digits
    %text = Apply @align_text(%number, %spec)
    Return %text

fn @ori_format_str(%text: str, %written: str) -> str
  #shared
  start:
    %spec = Apply @parse_spec(%written)
    %precision = Project %spec.precision
    Switch %precision [-1 => whole, default => cut]
  whole:
    Jump align(%text)
  cut:
    %end = Apply @skip_characters(%text, %precision)
    %front = Apply @__cut(%text, 0, %end)
    Jump align(%front)
  align: (%kept: str)
    %aligned = Apply @align_text(%kept, %spec)
    Return %aligned

fn @ori_format_bool(%value: bool, %written: str) -> str
  start:
    %text = Select %value ? "true" : "false"
    %formatted = Apply @ori_format_str(%text, %written)
    Return %formatted

fn @ori_format_char(%value: char, %written: str) -> str
  start:
    %text = Apply @str(%value)
    %formatted = Apply @ori_format_str(%text, %written)
    Return %formatted

fn @ori_format_int(%n: int, %written: str) -> str
  #shared
  start:
    %spec = Apply @parse_spec(%written)
    %negative = %n < 0
    %form = Project %spec.form
    Switch %form ['b' => binary, 'o' => octal, 'x' => hex, 'X' => upper_hex, default => decimal]
  binary:
    Jump radix(2, "0b", 'a')
  octal:
    Jump radix(8, "0o", 'a')
  hex:
    Jump radix(16, "0x", 'a')
  upper_hex:
    Jump radix(16, "0X", 'A')
  radix: (%base: int, %marker: str, %ten: char)
    %prefixed = Project %spec.prefixed
    %shown_marker = Select %prefixed ? %marker : ""
    %in_base = Apply @digits_in_base(%n, %base, %ten)
    Jump align(%shown_marker, %in_base)
  decimal:
    %signed = Apply @str(%n)
    %unsigned = Apply @without_sign(%signed)
    Jump align("", %unsigned)
  align: (%prefix: str, %digits: str)
    %text = Apply @align_number(%negative, %prefix, %digits, %spec)
    Return %text

// Of the magnitude. It works on the number's negative side, which also holds the least int.
internal fn @digits_in_base(%n: int, %base: int, %ten: char) -> str
  start:
    %positive = %n > 0
    %negated = Apply @wrapping_sub(0, %n)
    %below_zero = Select %positive ? %negated : %n
    %letter = Apply @int(%ten)
    %letters = Apply @wrapping_sub(%letter, 10)
    Jump widen(1)
  widen: (%scale: int)
    %leading = %below_zero / %scale
    %higher = %leading / %base
    %wider = Apply @wrapping_mul(%scale, %base)
    Switch %higher [0 => write, default => turn]
  turn:
    Jump widen(%wider)
  write:
    Jump each("", %scale)
  each: (%text: str, %place: int)
    %shifted = %below_zero / %place
    %signed_digit = %shifted % %base
    %digit = Apply @abs(%signed_digit)
    %is_letter = %digit > 9
    %origin = Select %is_letter ? %letters : 48
    %scalar = Apply @wrapping_add(%origin, %digit)
    %c = Apply @char(%scalar)
    %single = Apply @str(%c)
    %longer = %text + %single
    %signed_place = %place / %base
    %lower = Apply @abs(%signed_place)
    Switch %lower [0 => finished, default => next]
  next:
    Jump each(%longer, %lower)
  finished:
    Return %longer

internal fn @without_sign(%number: str) -> str
  start:
    %negative = Apply @starts_with(%number, "-")
    %from = Apply @int(%negative)
    %length = Apply @len(%number)
    %digits = Apply @__cut(%number, %from, %length)
    Return %digits
