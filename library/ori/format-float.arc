// Floats in the holes of Ori's templates. The rest is in format.arc.

fn @ori_format_float(%x: float, %written: str) -> str
  #shared
  start:
    %spec = Apply @parse_spec(%written)
    %bits: int = Apply @__reinterpret(%x)
    %sign_bit = %bits < 0
    %is_number = %x == %x
    %negative = %sign_bit && %is_number
    %magnitude = Apply @abs(%x)
    %precision = Project %spec.precision
    %form = Project %spec.form
    Switch %form ['e' => scientific, 'E' => scientific, 'f' => fixed, '%' => percent, default => plain]
  scientific:
    %is_upper = %form == 'E'
    %letter = Select %is_upper ? "E" : "e"
    %with_exponent = Apply @scientific_digits(%magnitude, %precision, %letter)
    Jump align(%with_exponent)
  fixed:
    %is_precise = %precision >= 0
    %or_six = Select %is_precise ? %precision : 6
    Jump decimal(%magnitude, %or_six, "")
  percent:
    %hundredths = %magnitude * 100
    Jump decimal(%hundredths, %precision, "%")
  plain:
    Jump decimal(%magnitude, %precision, "")
  decimal: (%value: float, %places: int, %suffix: str)
    %decimal = Apply @decimal_digits(%value, %places)
    %suffixed = %decimal + %suffix
    Jump align(%suffixed)
  align: (%digits: str)
    %text = Apply @align_number(%negative, "", %digits, %spec)
    Return %text

// No float has a digit after the 1100th decimal. Gives the decimals up to there, and zeros for the others.
internal fn @split_places(%places: int) -> (int, str)
  start:
    %beyond = Apply @wrapping_sub(%places, 1100)
    %is_long = %beyond > 0
    %exact = Select %is_long ? 1100 : %places
    %zeros = Apply @repeat("0", %beyond)
    %both = Construct Tuple(%exact, %zeros)
    Return %both

// With a negative number of places, the shortest that read back.
internal fn @decimal_digits(%magnitude: float, %places: int) -> str
  start:
    %is_finite = %magnitude < inf
    %is_precise = %places >= 0
    %rounds = %is_finite && %is_precise
    Branch %rounds ? round : shortest
  shortest:
    %shortest = Apply @str(%magnitude)
    Return %shortest
  round:
    %parts = Apply @split_places(%places)
    %exact = Project %parts.0
    %zeros = Project %parts.1
    %rounded = Apply @__rounded(%magnitude, %exact, false)
    %digits = %rounded + %zeros
    Return %digits

internal fn @scientific_digits(%magnitude: float, %places: int, %letter: str) -> str
  start:
    %is_finite = %magnitude < inf
    Branch %is_finite ? finite : word
  word:
    %word = Apply @str(%magnitude)
    Return %word
  finite:
    Switch %places [-1 => shortest, default => round]
  shortest:
    %shortest = Apply @shortest_scientific(%magnitude, %letter)
    Return %shortest
  round:
    %parts = Apply @split_places(%places)
    %exact = Project %parts.0
    %zeros = Project %parts.1
    %rounded = Apply @__rounded(%magnitude, %exact, true)
    %marker = %zeros + %letter
    %digits = Apply @replace(%rounded, "e", %marker)
    Return %digits

// Moves the point in the shortest decimal, which `str` writes without an exponent.
internal fn @shortest_scientific(%magnitude: float, %letter: str) -> str
  start:
    %decimal = Apply @str(%magnitude)
    %digits = Apply @replace(%decimal, ".", "")
    %count = Apply @len(%digits)
    %found = Apply @__find(%decimal, ".", 0)
    %has_point = %found >= 0
    %point = Select %has_point ? %found : %count
    Jump each(0, 0, 0)
  each: (%first: int, %end: int, %index: int)
    %more = %index < %count
    Branch %more ? turn : write
  turn:
    %digit = Apply @__byte_at(%digits, %index)
    %next = Apply @wrapping_add(%index, 1)
    Switch %digit [48 => zero, default => significant]
  zero:
    Jump each(%first, %end, %next)
  significant:
    %is_first = %end == 0
    %new_first = Select %is_first ? %index : %first
    Jump each(%new_first, %next, %next)
  write:
    %second = Apply @wrapping_add(%first, 1)
    %whole = Apply @__cut(%digits, %first, %second)
    %fraction = Apply @__cut(%digits, %second, %end)
    %has_fraction = %end > %second
    %separator = Select %has_fraction ? "." : ""
    %exponent = Apply @wrapping_sub(%point, %second)
    %power = Apply @ori_format_int(%exponent, "+03")
    %with_point = %whole + %separator
    %mantissa = %with_point + %fraction
    %with_letter = %mantissa + %letter
    %text = %with_letter + %power
    Return %text
