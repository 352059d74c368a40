// Letters and their cases, by Unicode. tables.arc says how its tables are laid out.

internal fn @table_entry(%table: str, %index: int) -> int
  start:
    %offset = Apply @wrapping_mul(%index, 4)
    %decoded = Apply @__decode(%table, %offset)
    %c = Project %decoded.0
    %shifted = Apply @int(%c)
    %entry = Apply @wrapping_sub(%shifted, 0x10000)
    Return %entry

// How many of a table's rows start with a number that is at most the scalar.
internal fn @rows_up_to(%table: str, %row_length: int, %scalar: int) -> int
  #shared
  start:
    %bytes = Apply @len(%table)
    %entries = %bytes >> 2
    %rows = %entries / %row_length
    Jump each(0, %rows)
  each: (%low: int, %high: int)
    %more = %low < %high
    Branch %more ? turn : finished
  turn:
    %sum = Apply @wrapping_add(%low, %high)
    %middle = %sum >> 1
    %index = Apply @wrapping_mul(%middle, %row_length)
    %entry = Apply @table_entry(%table, %index)
    %is_before = %entry <= %scalar
    %after = Apply @wrapping_add(%middle, 1)
    %new_low = Select %is_before ? %after : %low
    %new_high = Select %is_before ? %high : %middle
    Jump each(%new_low, %new_high)
  finished:
    Return %low

internal fn @has_property(%c: char, %boundaries: str) -> bool
  start:
    %scalar = Apply @int(%c)
    %passed = Apply @rows_up_to(%boundaries, 1, %scalar)
    %odd = %passed & 1
    %inside = %odd == 1
    Return %inside

fn @is_alpha(%c: char) -> bool
  start:
    %ascii = %c <= '\u{7f}'
    Branch %ascii ? ascii : beyond
  ascii:
    %scalar = Apply @int(%c)
    %small = %scalar | 32
    %not_below = %small >= 97
    %not_above = %small <= 122
    %letter = %not_below && %not_above
    Return %letter
  beyond:
    %table = Apply @alphabetic_table()
    %alphabetic = Apply @has_property(%c, %table)
    Return %alphabetic

// Adds the character to a string, in the case that the table maps to.
internal fn @write_mapped(%before: str, %c: char, %table: str) -> str
  start:
    %scalar = Apply @int(%c)
    %rows = Apply @rows_up_to(%table, 6, %scalar)
    Switch %rows [0 => unchanged, default => look]
  look:
    %end = Apply @wrapping_mul(%rows, 6)
    %at_first = Apply @wrapping_sub(%end, 6)
    %at_last = Apply @wrapping_sub(%end, 5)
    %at_stride = Apply @wrapping_sub(%end, 4)
    %first = Apply @table_entry(%table, %at_first)
    %last = Apply @table_entry(%table, %at_last)
    %stride = Apply @table_entry(%table, %at_stride)
    %distance = Apply @wrapping_sub(%scalar, %first)
    %between = %distance % %stride
    %on_stride = %between == 0
    %in_run = %scalar <= %last
    %changes = %on_stride && %in_run
    Branch %changes ? changed : unchanged
  changed:
    %at_targets = Apply @wrapping_sub(%end, 3)
    Jump each(%before, %at_targets)
  each: (%text: str, %index: int)
    %more = %index < %end
    Branch %more ? read : finished
  read:
    %target = Apply @table_entry(%table, %index)
    Switch %target [0 => finished, default => turn]
  turn:
    %moved = Apply @wrapping_add(%target, %distance)
    %mapped = Apply @char(%moved)
    %single = Apply @str(%mapped)
    %longer = %text + %single
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%longer, %next)
  finished:
    Return %text
  unchanged:
    %same = Apply @str(%c)
    %with_same = %before + %same
    Return %with_same

// The ASCII letters from `a` on are the ones that change. `ends_words` asks for Greek's final sigma.
internal fn @change_case(%text: str, %table: str, %a: int, %ends_words: (str, int) -> bool) -> str
  start:
    %length = Apply @len(%text)
    %z = Apply @wrapping_add(%a, 25)
    Jump each("", 0)
  each: (%done: str, %offset: int)
    %more = %offset < %length
    Branch %more ? turn : finished
  turn:
    %decoded = Apply @__decode(%text, %offset)
    %c = Project %decoded.0
    %next = Project %decoded.1
    %ascii = %c <= '\u{7f}'
    Branch %ascii ? ascii : beyond
  ascii:
    %scalar = Apply @int(%c)
    %not_below = %scalar >= %a
    %not_above = %scalar <= %z
    %changes = %not_below && %not_above
    %flipped = %scalar ^ 32
    %new_scalar = Select %changes ? %flipped : %scalar
    %new_char = Apply @char(%new_scalar)
    %single = Apply @str(%new_char)
    %with_ascii = %done + %single
    Jump each(%with_ascii, %next)
  beyond:
    Switch %c ['Σ' => sigma, default => mapped]
  sigma:
    %is_final = ApplyIndirect %ends_words(%text, %offset)
    Branch %is_final ? final : mapped
  final:
    %with_final = %done + "ς"
    Jump each(%with_final, %next)
  mapped:
    %with_mapped = Apply @write_mapped(%done, %c, %table)
    Jump each(%with_mapped, %next)
  finished:
    Return %done

fn @to_uppercase(%text: str) -> str
  #shared
  start:
    %table = Apply @uppercase_table()
    %never = PartialApply @is_never_final()
    %changed = Apply @change_case(%text, %table, 97, %never)
    Return %changed

fn @to_lowercase(%text: str) -> str
  #shared
  start:
    %table = Apply @lowercase_table()
    %is_final = PartialApply @is_final_sigma()
    %changed = Apply @change_case(%text, %table, 65, %is_final)
    Return %changed

internal fn @is_never_final(%text: str, %offset: int) -> bool
  start:
    Return false

internal fn @is_final_sigma(%text: str, %offset: int) -> bool
  start:
    %follows_letter = Apply @meets_cased(%text, %offset, -1)
    %precedes_letter = Apply @meets_cased(%text, %offset, 1)
    %is_final = %follows_letter > %precedes_letter
    Return %is_final

// Whether the nearest character in a direction, leaving out accents and the like, is a letter that has cases.
internal fn @meets_cased(%text: str, %from: int, %direction: int) -> bool
  #shared
  start:
    %length = Apply @len(%text)
    Jump each(%from)
  each: (%previous: int)
    %offset = Apply @wrapping_add(%previous, %direction)
    %not_before = %offset >= 0
    %not_after = %offset < %length
    %inside = %not_before && %not_after
    Branch %inside ? look : none
  look:
    %byte = Apply @__byte_at(%text, %offset)
    %top_bits = %byte >> 6
    Switch %top_bits [2 => pass, default => character]
  character:
    %decoded = Apply @__decode(%text, %offset)
    %c = Project %decoded.0
    %ignorables = Apply @case_ignorable_table()
    %ignored = Apply @has_property(%c, %ignorables)
    Branch %ignored ? pass : decide
  pass:
    Jump each(%offset)
  decide:
    %letters = Apply @cased_table()
    %cased = Apply @has_property(%c, %letters)
    Return %cased
  none:
    Return false
