// An exported #once function keeps the name that `as` gives it.
// out: made
// out: 6
// with: once-with-a-c-name.c
extern fn @ask_twice() -> int

export fn @setting() -> int as "app_setting"
  #once
  start:
    Apply @print("made")
    Return 3

fn @main() -> ()
  start:
    %sum = Apply @ask_twice()
    Apply @print(%sum)
    Return ()
