// A long row of chains is pulled from in constant stack, a tall pile of adapters is released in it, and threads can share one.
// heavy: yes
// out: 1
// out: 1
fn @same(%text: str) -> str
  start:
    Return %text

fn @size(%it: Iterator<str>) -> int
  start:
    %count = Apply @count(%it)
    Return %count

fn @main() -> ()
  start:
    %word = Apply @str(7)
    %words = Construct List(%word)
    %one = Apply @iter(%words)
    %none = Apply @skip(%one, 1)
    Jump build(%one, %one, 0)
  build: (%row: Iterator<str>, %pile: Iterator<str>, %n: int)
    %more = %n < 300000
    Branch %more ? grow : done
  grow:
    %longer = Apply @chain(%none, %row)
    %same = PartialApply @same()
    %taller = Apply @map(%pile, %same)
    %next = %n + 1
    Jump build(%longer, %taller, %next)
  done:
    %job = PartialApply @size(%row)
    %task = Apply @spawn(%job)
    %here = Apply @size(%row)
    Apply @print(%here)
    %there = Apply @join(%task)
    Apply @print(%there)
    Return ()
