// A list of units may be as long as the greatest int. Its length never wraps.
// heavy: yes
// out: 9223372036854775807
// out: true
// exit: 134
// err: out of memory
fn @main(%args: [str]) -> ()
  start:
    %count = Apply @len(%args)
    %n = 9223372036854775806 - %count
    %almost = Apply @filled(%n, ())
    %full = Apply @push(%almost, ())
    %length = Apply @len(%full)
    Apply @print(%length)
    %reversed = Apply @reverse(%full)
    %rest = Apply @slice(%reversed, 1, %length)
    %same = %rest == %almost
    Apply @print(%same)
    %over = Apply @concat(%full, %rest)
    %wrapped = Apply @len(%over)
    Apply @print(%wrapped)
    Return ()
