// Counts words in a map with string keys, then looks words up and removes the rare ones.
// The argument is the number of words in the text.
// args: 2000
// out: 101
// out: 19562
// out: 54
fn @next_random(%state: int) -> int
  start:
    %scaled = %state * 48271
    %next = %scaled % 2147483647
    Return %next

fn @word(%random: int, %vocabulary: int) -> str
  start:
    %number = %random % %vocabulary
    %digits = Apply @str(%number)
    %text = "word-" + %digits
    Return %text

fn @count_of(%counts: {str: int}, %key: str) -> int
  start:
    %found = Apply @get(%counts, %key)
    %tag = Project %found.0
    Switch %tag [0 => known, default => unknown]
  known:
    %count = Project %found.Some.1
    Return %count
  unknown:
    Return 0

fn @count_words(%n: int, %vocabulary: int) -> {str: int}
  start:
    %empty: {str: int} = Construct Map()
    Jump loop(0, 1, %empty)
  loop: (%i: int, %state: int, %counts: {str: int})
    %more = %i < %n
    Branch %more ? body : done
  body:
    %random = Apply @next_random(%state)
    %key = Apply @word(%random, %vocabulary)
    %before = Apply @count_of(%counts, %key)
    %after = %before + 1
    %updated = Apply @insert(%counts, %key, %after)
    %next = %i + 1
    Jump loop(%next, %random, %updated)
  done:
    Return %counts

fn @look_up(%counts: {str: int}, %n: int, %vocabulary: int) -> int
  start:
    Jump loop(0, 2, 0)
  loop: (%i: int, %state: int, %total: int)
    %more = %i < %n
    Branch %more ? body : done
  body:
    %random = Apply @next_random(%state)
    %key = Apply @word(%random, %vocabulary)
    %count = Apply @count_of(%counts, %key)
    %sum = %total + %count
    %next = %i + 1
    Jump loop(%next, %random, %sum)
  done:
    Return %total

fn @remove_rare(%all: {str: int}, %vocabulary: int) -> {str: int}
  start:
    Jump loop(0, %all)
  loop: (%i: int, %counts: {str: int})
    %more = %i < %vocabulary
    Branch %more ? body : done
  body:
    %key = Apply @word(%i, %vocabulary)
    %count = Apply @count_of(%counts, %key)
    %next = %i + 1
    %is_rare = %count < 20
    Branch %is_rare ? drop : keep
  drop:
    %fewer = Apply @remove(%counts, %key)
    Jump loop(%next, %fewer)
  keep:
    Jump loop(%next, %counts)
  done:
    Return %counts

fn @main(%args: [str]) -> ()
  start:
    %n = Apply @size_argument(%args, 4000000)
    %share = %n / 20
    %vocabulary = %share + 1
    %counts = Apply @count_words(%n, %vocabulary)
    %distinct = Apply @len(%counts)
    Apply @print(%distinct)
    %half_unknown = %vocabulary * 2
    %total = Apply @look_up(%counts, %n, %half_unknown)
    Apply @print(%total)
    %common = Apply @remove_rare(%counts, %vocabulary)
    %left = Apply @len(%common)
    Apply @print(%left)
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
