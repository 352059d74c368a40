// Counts the words of standard input in a map, which keeps them in the order of their first appearance.
// stdin: to be or
// stdin: not to be
// out: to 2
// out: be 2
// out: or 1
// out: not 1
fn @count_word(%counts: {str: int}, %word: str) -> {str: int}
  start:
    %found = Apply @get(%counts, %word)
    %tag = Project %found.0
    Switch %tag [0 => seen, default => unseen]
  seen:
    %before = Project %found.Some.1
    %after = %before + 1
    Jump store(%after)
  unseen:
    Jump store(1)
  store: (%count: int)
    %updated = Apply @insert(%counts, %word, %count)
    Return %updated

fn @describe(%entry: (str, int)) -> str
  start:
    %word = Project %entry.0
    %count = Project %entry.1
    %digits = Apply @str(%count)
    %spaced = %word + " "
    %line = %spaced + %digits
    Return %line

fn @main() -> ()
  start:
    %empty: {str: int} = Construct Map()
    %counter = PartialApply @count_word()
    Jump read(%empty)
  read: (%counts: {str: int})
    %input = Apply @read_line()
    %tag = Project %input.0
    Switch %tag [0 => count, default => report]
  count:
    %line = Project %input.Some.1
    %words = Apply @split(%line, " ")
    %more = Apply @fold(%words, %counts, %counter)
    Jump read(%more)
  report:
    %entries = Apply @entries(%counts)
    %describer = PartialApply @describe()
    %lines = Apply @map(%entries, %describer)
    %text = Apply @join(%lines, "\n")
    Apply @print(%text)
    Return ()
