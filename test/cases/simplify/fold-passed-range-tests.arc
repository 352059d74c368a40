// After a list is read at an index, the index is in its range. That says nothing of another list, or of earlier code.
// out: true
// out: true
// out: true
// out: false
// passes: fold
// arc: %early: bool = %i >= 0
// arc-not: %inside:
// arc: %inside_other: bool
fn @main(%args: [str]) -> ()
  start:
    %i = Apply @len(%args)
    %xs = Apply @push(%args, "a")
    %early = %i >= 0
    Apply @print(%early)
    %x = Apply @__index(%xs, %i)
    %natural = %i >= 0
    Apply @print(%natural)
    %length = Apply @len(%xs)
    %inside = %i < %length
    Apply @print(%inside)
    %others = Apply @reverse(%args)
    %other_length = Apply @len(%others)
    %inside_other = %i < %other_length
    Apply @print(%inside_other)
    Return ()
