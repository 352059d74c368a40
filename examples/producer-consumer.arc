// One thread makes messages and another prints them. Only what crosses the channel needs atomic counts.
// out: message 1
// out: message 2
// out: message 3
// out: 3
fn @produce(%messages: chan<str>, %count: int) -> int
  start:
    Jump loop(1)
  loop: (%n: int)
    %more = %n <= %count
    Branch %more ? body : done
  body:
    %digits = Apply @str(%n)
    %message = "message " + %digits
    Apply @send(%messages, %message)
    %next = %n + 1
    Jump loop(%next)
  done:
    Apply @close(%messages)
    Return %count

fn @main() -> ()
  start:
    %messages: chan<str> = Apply @channel()
    %job = PartialApply @produce(%messages, 3)
    %producer = Apply @spawn(%job)
    Jump receive
  receive:
    %received = Apply @recv(%messages)
    %tag = Project %received.0
    Switch %tag [0 => show, default => done]
  show:
    %message = Project %received.Some.1
    Apply @print(%message)
    Jump receive
  done:
    %sent = Apply @join(%producer)
    Apply @print(%sent)
    Return ()
