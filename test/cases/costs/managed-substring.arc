// With its counts written out, `substring` borrows its text unless that is tagged.
// out: bababab
// out: abababab
// out: ababab
fn @main() -> ()
#managed
  start:
    %text = Apply @repeat("ab", 4)
    %rest = Apply @substring(%text, 1, 8)
    Apply @print(%rest)
    RcDec %rest
    Apply @print(%text)
    %last = Apply @substring(%text [own], 2, 8)
    Apply @print(%last)
    RcDec %last
    Return ()
