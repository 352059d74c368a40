// A big literal is filled by a loop and a small one by inserts. Listing a table skips its gaps.
// passes: lower
// arc-not: Construct (Map|Set)\([^)]
// arc-not: Apply @(keys|values|entries|to_list|get|split|chars|str)\(
// arc: Construct List\(1, 2, 3, 4, 5, 6, 7, 8, 1\)
// out: |c|d|e|f|g|h
// out: z
// out: 8
// out: x|y
// out: |a||b|
// out: é
// out: true
fn @main() -> ()
  start:
    %big = Construct Map(1, "a", 2, "b", 3, "c", 4, "d", 5, "e", 6, "f", 7, "g", 8, "h", 1, "z")
    %fewer = Apply @remove(%big, 2)
    %blank = Apply @insert(%fewer, 1, "")
    %values = Apply @values(%blank)
    %text = Apply @join(%values, "|")
    Apply @print(%text)
    %entries = Apply @entries(%big)
    %entry = Apply @__index(%entries, 0)
    %z = Project %entry.1
    %same = Apply @str(%z)
    Apply @print(%same)
    %keys = Apply @keys(%fewer)
    %key = Apply @__index(%keys, 6)
    Apply @print(%key)
    %small = Construct Set("x", "y", "x")
    %members = Apply @to_list(%small)
    %listed = Apply @join(%members, "|")
    Apply @print(%listed)
    %pieces = Apply @split("--a----b--", "--")
    %joined = Apply @join(%pieces, "|")
    Apply @print(%joined)
    %chars = Apply @chars("€xé")
    %char = Apply @__index(%chars, 2)
    Apply @print(%char)
    %found = Apply @contains(%joined, "a||")
    Apply @print(%found)
    Return ()
