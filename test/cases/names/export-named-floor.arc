// An export may have the name of a C library function that the generated code relies on: float `div` still rounds down.
// stdin: 15
// out: 7
// out: 115
export fn @floor(%height: float) -> float
  start:
    %level = %height + 100.0
    Return %level

fn @main() -> ()
  start:
    %maybe = Apply @read_line()
    %line = Project %maybe.Some.1
    %parsed = Apply @parse_int(%line)
    %whole = Project %parsed.Some.1
    %x = Apply @float(%whole)
    %half = %x div 2.0
    Apply @print(%half)
    %level = Apply @floor(%x)
    Apply @print(%level)
    Return ()
