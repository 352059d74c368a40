// A string reaches another thread inside a closure inside a closure, and comes back as the task's result.
// ll-not: nonatomic
// out: true
fn @give(%text: str) -> str
  start:
    Return %text

fn @call(%f: () -> str) -> str
  start:
    %text = ApplyIndirect %f()
    Return %text

fn @main() -> ()
  start:
    %text = Apply @repeat("ab", 20)
    %inner = PartialApply @give(%text)
    %job = PartialApply @call(%inner)
    %task = Apply @spawn(%job)
    %back = Apply @join(%task)
    %same = %back == %text
    Apply @print(%same)
    Return ()
