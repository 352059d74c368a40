// A panic leaves finished threads unreaped, which ThreadSanitizer must not report as a leak.
// out: 6
// exit: 1
// err: ori panic: assertion failed
fn @count(%limit: int) -> int
  start:
    Jump loop(0, 0)
  loop: (%i: int, %size: int)
    %text = Apply @str(%i)
    %length = Apply @len(%text)
    %next = %i + 1
    %more = %next < %limit
    Branch %more ? again : done
  again:
    Jump loop(%next, %length)
  done:
    Return %length

fn @main() -> ()
  start:
    %job = PartialApply @count(1)
    %task = Apply @spawn(%job)
    %joined = Apply @join(%task)
    %meanwhile = Apply @count(200000)
    Apply @print(%meanwhile)
    Apply @ori_assert(false)
    Return ()
