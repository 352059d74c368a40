// A #managed function does its own counting. The compiler checks that the counts balance on every path.
// out: 2
// out: 1
type Counter = boxed struct { name: str, count: int }

fn @bump(%counter: Counter [own]) -> Counter
  #managed
  start:
    %count = Project %counter.count
    %higher = %count + 1
    %shared = IsShared %counter
    Branch %shared ? copy : overwrite
  overwrite:
    Set %counter.1 = %higher
    Return %counter
  copy:
    %name = Project %counter.name
    RcInc %name
    RcDec %counter
    %new = Construct Struct(Counter)(%name, %higher)
    Return %new

fn @main() -> ()
  start:
    %zero = Construct Struct(Counter)("visits", 0)
    %one = Apply @bump(%zero)
    %two = Apply @bump(%one)
    %newest = Project %two.count
    Apply @print(%newest)
    %older = Project %one.count
    Apply @print(%older)
    Return ()
