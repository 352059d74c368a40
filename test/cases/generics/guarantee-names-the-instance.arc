// A guarantee is checked for each instance: joining numbers allocates nothing, and joining strings does.
// error: 6 @add<str> is #noalloc
fn @add<T>(%a: T, %b: T) -> T
  #noalloc
  start:
    %sum = %a + %b
    Return %sum

fn @main(%args: [str]) -> ()
  start:
    %count = Apply @len(%args)
    %n = Apply @add(%count, 1)
    %s = Apply @str(%n)
    %t = Apply @add(%s, %s)
    Apply @print(%t)
    Return ()
