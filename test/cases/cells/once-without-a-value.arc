// A #once function that gives () has nothing to load, and its dump no statement without a type.
// out: set up
// arc-not: __once_get
fn @set_up() -> ()
  #once
  start:
    Apply @print("set up")
    Return ()

fn @main() -> ()
  start:
    Apply @set_up()
    Apply @set_up()
    Return ()
