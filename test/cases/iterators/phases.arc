// A loop over a chain becomes a loop for each part, and what it computes still reaches its exits.
// A choice that is made well before the loop is no literal there, and stays a test.
// out: a1b1xy
// out: stopped at b1 after a1
// out: stopped at y after a1b1x
// out: chosen
// out: 2
// out: chosen
// out: 3
// figure: loops_split == 1
// arc-not: Iterator|PartialApply
fn @tagged(%text: str) -> str
  start:
    %tagged = %text + "1"
    Return %tagged

fn @gather(%first: [str], %second: [str], %stop: str) -> str
  start:
    %tagged = PartialApply @tagged()
    %changed: Iterator<str> = Apply @map(%first, %tagged)
    %both = Apply @chain(%changed, %second)
    Jump head("")
  head: (%text: str)
    %marker: str = 0
    %pulled: int = Apply @__iter_next(%both, %marker)
    %flag: int = Project %pulled.0
    %more = %flag != 0
    Branch %more ? body : done
  body:
    %word: str = Project %pulled.1
    %stops = %word == %stop
    Branch %stops ? stopped : add
  add:
    %longer = %text + %word
    Jump head(%longer)
  stopped:
    %at = "stopped at " + %word
    %after = %at + " after "
    %line = %after + %text
    Return %line
  done:
    Return %text

fn @count_one(%words: [str], %text: str) -> int
  start:
    %short = Apply @is_empty(%text)
    %tagged = PartialApply @tagged()
    %changed: Iterator<str> = Apply @map(%words, %tagged)
    %letter = PartialApply @letter()
    %letters = Apply @map(%text, %letter)
    %chosen = Select %short ? %changed : %letters
    Apply @print("chosen")
    %one_more = PartialApply @one_more()
    %count = Apply @fold(%chosen, 0, %one_more)
    Return %count

fn @one_more(%count: int, %word: str) -> int
  start:
    %more = %count + 1
    Return %more

fn @letter(%c: char) -> str
  start:
    %text = Apply @str(%c)
    Return %text

fn @main() -> ()
  start:
    %first = Apply @split("a,b", ",")
    %second = Apply @split("x,y", ",")
    %all = Apply @gather(%first, %second, "")
    Apply @print(%all)
    %early = Apply @gather(%first, %second, "b1")
    Apply @print(%early)
    %late = Apply @gather(%first, %second, "y")
    Apply @print(%late)
    %words = Apply @count_one(%first, "")
    Apply @print(%words)
    %letters = Apply @count_one(%first, "abc")
    Apply @print(%letters)
    Return ()
