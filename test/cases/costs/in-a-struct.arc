// The costs hold for the fields of a struct, with the element that leaves still in use, and for text put in front.
// Moving what remains at each step would come to 20 MB.
// out: 3000
// out: 1999
// stat: copied_bytes <= 200000
type State = struct { queue: [str], input: str, output: str }

fn @step(%state: State) -> State
  start:
    %queue = Project %state.queue
    %input = Project %state.input
    %output = Project %state.output
    %head = Apply @__index(%queue, 0)
    %tail = Apply @skip(%queue, 1)
    %rotated = Apply @push(%tail, %head)
    %letter = Apply @substring(%input, 0, 1)
    %length = Apply @len(%input)
    %rest = Apply @substring(%input, 1, %length)
    %reversed = %letter + %output
    %next = Construct Struct(State)(%rotated, %rest, %reversed)
    Return %next

fn @main() -> ()
  start:
    %text = Apply @repeat("abcde", 1000)
    %word = Apply @str(12)
    %words = Apply @filled(1000, %word)
    %first = Construct Struct(State)(%words, %text, "")
    Jump loop(0, %first)
  loop: (%i: int, %state: State)
    %more = %i < 2000
    Branch %more ? turn : done
  turn:
    %after = Apply @step(%state)
    %next = %i + 1
    Jump loop(%next, %after)
  done:
    %input = Project %state.input
    %left = Apply @len(%input)
    Apply @print(%left)
    %output = Project %state.output
    %written = Apply @len(%output)
    %last = %written - 1
    Apply @print(%last)
    Return ()
