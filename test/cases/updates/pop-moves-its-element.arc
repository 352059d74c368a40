// A read that is followed by the removal of that element moves it. A list that is still in use keeps its own.
// flags: --disable inline
// figure: elements_extracted == 1
// arc-not: RcInc %word 
// out: 2
// out: 1
// out: 0
// out: 0
fn @drain(%start: [str]) -> ()
  start:
    Jump loop(%start)
  loop: (%stack: [str])
    %n = Apply @len(%stack)
    %more = %n > 0
    Branch %more ? pop : done
  pop:
    %last = %n - 1
    %word = Apply @__index(%stack, %last)
    %rest = Apply @remove(%stack, %last)
    Apply @print(%word)
    Jump loop(%rest)
  done:
    Return ()

fn @keep(%stack: [str]) -> [str]
  start:
    %first = Apply @__index(%stack, 0)
    %rest = Apply @remove(%stack, 0)
    Apply @print(%first)
    Return %stack

fn @main() -> ()
  start:
    %zero = Apply @str(0)
    %one = Apply @str(1)
    %two = Apply @str(2)
    %words = Construct List(%zero, %one, %two)
    Apply @drain(%words)
    %other = Apply @str(0)
    %single = Construct List(%other)
    %kept = Apply @keep(%single)
    Return ()
