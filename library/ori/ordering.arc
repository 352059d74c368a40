// Ori's comparisons. Those of tuples, structs and enums are derived for each type.

type ordering = enum { Less, Equal, Greater }

fn @to_int(%order: ordering) -> int
  start:
    %tag = Project %order.0
    Return %tag

fn @to_str(%order: ordering) -> str
  start:
    %tag = Project %order.0
    Switch %tag [0 => less, 1 => equal, default => greater]
  less:
    Return "Less"
  equal:
    Return "Equal"
  greater:
    Return "Greater"

fn @is_less(%order: ordering) -> bool
  start:
    %tag = Project %order.0
    %holds = %tag == 0
    Return %holds

fn @is_equal(%order: ordering) -> bool
  start:
    %tag = Project %order.0
    %holds = %tag == 1
    Return %holds

fn @is_greater(%order: ordering) -> bool
  start:
    %tag = Project %order.0
    %holds = %tag == 2
    Return %holds

fn @is_less_or_equal(%order: ordering) -> bool
  start:
    %tag = Project %order.0
    %holds = %tag != 2
    Return %holds

fn @is_greater_or_equal(%order: ordering) -> bool
  start:
    %tag = Project %order.0
    %holds = %tag != 0
    Return %holds

fn @reverse(%order: ordering) -> ordering
  start:
    %tag = Project %order.0
    %reversed = Apply @compare(1, %tag)
    Return %reversed

fn @then(%order: ordering, %next: ordering) -> ordering
  start:
    %tied = Apply @is_equal(%order)
    %decided = Select %tied ? %next : %order
    Return %decided

fn @then_with(%order: ordering, %decide: () -> ordering) -> ordering
  start:
    %tied = Apply @is_equal(%order)
    Branch %tied ? tie : decided
  tie:
    %next = ApplyIndirect %decide()
    Return %next
  decided:
    Return %order

fn @is_less<T>(%a: T, %b: T) -> bool
  start:
    %order: ordering = Apply @compare(%a, %b)
    %holds = Apply @is_less(%order)
    Return %holds

fn @is_greater<T>(%a: T, %b: T) -> bool
  start:
    %order: ordering = Apply @compare(%a, %b)
    %holds = Apply @is_greater(%order)
    Return %holds

fn @is_less_or_equal<T>(%a: T, %b: T) -> bool
  start:
    %order: ordering = Apply @compare(%a, %b)
    %holds = Apply @is_less_or_equal(%order)
    Return %holds

fn @is_greater_or_equal<T>(%a: T, %b: T) -> bool
  start:
    %order: ordering = Apply @compare(%a, %b)
    %holds = Apply @is_greater_or_equal(%order)
    Return %holds

// NaN compares as Equal, and yet is not equal to anything.
fn @is_less_or_equal(%a: float, %b: float) -> bool
  start:
    %holds = %a <= %b
    Return %holds

fn @is_greater_or_equal(%a: float, %b: float) -> bool
  start:
    %holds = %a >= %b
    Return %holds

internal fn @compare_scalars<T>(%a: T, %b: T) -> ordering
  start:
    %less = %a < %b
    %greater = %a > %b
    %not_less = Select %greater ? (Greater: ordering) : (Equal: ordering)
    %order = Select %less ? (Less: ordering) : %not_less
    Return %order

fn @compare(%a: int, %b: int) -> ordering
  start:
    %order = Apply @compare_scalars(%a, %b)
    Return %order

fn @compare(%a: float, %b: float) -> ordering
  start:
    %order = Apply @compare_scalars(%a, %b)
    Return %order

fn @compare(%a: str, %b: str) -> ordering
  start:
    %order = Apply @compare_scalars(%a, %b)
    Return %order

fn @compare(%a: char, %b: char) -> ordering
  start:
    %order = Apply @compare_scalars(%a, %b)
    Return %order

fn @compare(%a: byte, %b: byte) -> ordering
  start:
    %order = Apply @compare_scalars(%a, %b)
    Return %order

fn @compare(%a: bool, %b: bool) -> ordering
  start:
    %order = Apply @compare_scalars(%a, %b)
    Return %order

fn @compare(%a: (), %b: ()) -> ordering
  start:
    Return (Equal: ordering)

// None comes first, although it is the second variant.
fn @compare<T>(%a: T?, %b: T?) -> ordering
  start:
    %a_tag = Project %a.0
    %b_tag = Project %b.0
    %nones = %a_tag | %b_tag
    Switch %nones [0 => values, default => tags]
  values:
    %x = Project %a.Some.1
    %y = Project %b.Some.1
    %by_value: ordering = Apply @compare(%x, %y)
    Return %by_value
  tags:
    %by_tag = Apply @compare(%b_tag, %a_tag)
    Return %by_tag

fn @compare<T>(%xs: [T], %ys: [T]) -> ordering
  start:
    %x_length = Apply @len(%xs)
    %y_length = Apply @len(%ys)
    Jump each(0)
  each: (%index: int)
    %in_xs = %index < %x_length
    %in_ys = %index < %y_length
    %more = %in_xs && %in_ys
    Branch %more ? elements : lengths
  elements:
    %x = Apply @__at(%xs, %index)
    %y = Apply @__at(%ys, %index)
    %order: ordering = Apply @compare(%x, %y)
    %tied = Apply @is_equal(%order)
    Branch %tied ? turn : decided
  turn:
    %next = Apply @wrapping_add(%index, 1)
    Jump each(%next)
  decided:
    Return %order
  lengths:
    %by_length = Apply @compare(%x_length, %y_length)
    Return %by_length
