// Scores a stream of readings with small helpers, each of which makes a value that is dead when it returns: boxed
// records, a list literal and a closure of fixed size, and lists and a string whose size depends on the data.
// The argument is the number of readings.
// args: 300
// out: 88532294241
type Span = boxed struct { low: int, high: int }
type Rule = enum { Within(Span), Either(Rule, Rule) }

fn @next_random(%state: int) -> int
  start:
    %scaled = %state * 48271
    %next = %scaled % 2147483647
    Return %next

fn @matches(%rule: Rule, %x: int) -> int
  start:
    %tag = Project %rule.0
    Switch %tag [0 => within, default => either]
  within:
    %span = Project %rule.Within.1
    %low = Project %span.low
    %high = Project %span.high
    %above = %x >= %low
    %below = %x < %high
    %inside = %above && %below
    %count = Apply @int(%inside)
    Return %count
  either:
    %first = Project %rule.Either.1
    %second = Project %rule.Either.2
    %in_first = Apply @matches(%first, %x)
    %in_second = Apply @matches(%second, %x)
    %in_both = %in_first + %in_second
    Return %in_both

// Fixed size: a rule of five cells, lent to a recursive function.
fn @alarms(%reading: int, %previous: int) -> int
  start:
    %half = %previous / 2
    %double = %previous * 2
    %drop = Construct Struct(Span)(0, %half)
    %rise = Construct Struct(Span)(%previous, %double)
    %on_drop = Construct Variant(Rule.Within)(%drop)
    %on_rise = Construct Variant(Rule.Within)(%rise)
    %rule = Construct Variant(Rule.Either)(%on_drop, %on_rise)
    %count = Apply @matches(%rule, %reading)
    Return %count

fn @add_scaled(%weight: int, %total: int, %x: int) -> int
  start:
    %scaled = %x * %weight
    %sum = %total + %scaled
    Return %sum

// Fixed size: a list literal, indexed by the data.
fn @channel_of(%reading: int) -> int
  start:
    %red = %reading & 255
    %upper = %reading >> 8
    %green = %upper & 255
    %blue = %upper >> 8
    %channels = Construct List(%red, %green, %blue)
    %which = %reading % 3
    %picked = Apply @__index(%channels, %which)
    Return %picked

// Dynamic size: a list that grows by pushes, folded with a closure.
fn @digit_score(%reading: int, %weight: int) -> int
  start:
    %none: [int] = Construct List()
    Jump loop(%reading, %none)
  loop: (%rest: int, %digits: [int])
    %more = %rest > 0
    Branch %more ? body : done
  body:
    %digit = %rest & 7
    %longer = Apply @push(%digits, %digit)
    %higher = %rest >> 3
    Jump loop(%higher, %longer)
  done:
    %adder = PartialApply @add_scaled(%weight)
    %score = Apply @fold(%digits, 0, %adder)
    Return %score

// Dynamic size: a small table, changed in place.
fn @collision(%reading: int, %previous: int) -> int
  start:
    %extra = %previous & 3
    %size = %extra + 4
    %empty = Apply @filled(%size, 0)
    %mine = %reading & 3
    %marked = Apply @set(%empty, %mine, %reading)
    %found = Apply @__index(%marked, %extra)
    Return %found

// Fixed and dynamic size: a number's text, and a label made from it.
fn @label_score(%reading: int) -> int
  start:
    %sensor = %reading & 1023
    %number = Apply @str(%sensor)
    %label = "sensor-" + %number
    %is_spare = Apply @ends_with(%label, "7")
    %size = Apply @len(%label)
    %score = Select %is_spare ? 0 : %size
    Return %score

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 10000000)
    Jump loop(0, 1, 0)
  loop: (%i: int, %previous: int, %total: int)
    %more = %i < %n
    Branch %more ? body : done
  body:
    %reading = Apply @next_random(%previous)
    %a = Apply @alarms(%reading, %previous)
    %b = Apply @channel_of(%reading)
    %c = Apply @digit_score(%reading, %a)
    %d = Apply @collision(%reading, %previous)
    %e = Apply @label_score(%reading)
    %with_b = %total + %b
    %with_c = %with_b + %c
    %with_d = %with_c + %d
    %with_e = %with_d + %e
    %next = %i + 1
    Jump loop(%next, %reading, %with_e)
  done:
    Apply @print(%total)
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
