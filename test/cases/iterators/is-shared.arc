// An iterator counts as shared.
// out: true
fn @is_shared(%it: Iterator<int> [borrow]) -> bool
  #managed
  start:
    %shared = IsShared %it
    Return %shared

fn @main() -> ()
  start:
    %xs = Construct List(1, 2)
    %it = Apply @iter(%xs)
    %shared = Apply @is_shared(%it)
    Apply @print(%shared)
    Return ()
