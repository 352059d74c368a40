// LLVM 14 merges address computations that differ only in element type, so all are done in bytes.
// args: a
// out: list
// out: 30
// out: chars
// out: 99
// ll-not: getelementptr inbounds \[\d+ x i8\], ptr %
fn @main(%args: [str]) -> ()
  start:
    %one = Apply @len(%args)
    %index = %one + 1
    %ints = Construct List(10, 20, 30)
    %chars = Apply @chars("abc")
    Jump loop(0)
  loop: (%turn: int)
    %first = %turn < %one
    Branch %first ? from_ints : from_chars
  from_ints:
    Apply @print("list")
    %x = Apply @__index(%ints, %index)
    Jump show(%x)
  from_chars:
    Apply @print("chars")
    %c = Apply @__index(%chars, %index)
    %y = Apply @int(%c)
    Jump show(%y)
  show: (%value: int)
    Apply @print(%value)
    %next = %turn + 1
    Branch %first ? again : done
  again:
    Jump loop(%next)
  done:
    Return ()
