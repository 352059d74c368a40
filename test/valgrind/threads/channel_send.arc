// Two producers send messages that all hold one string, which the receiver releases while they go on retaining it.
// out: 12000
type Message = boxed struct { number: int, text: str }

fn @produce(%channel: chan<Message>, %text: str) -> ()
  start:
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 200
    Branch %more ? body : done
  body:
    %message = Construct Struct(Message)(%i, %text)
    Apply @send(%channel, %message)
    %next = %i + 1
    Jump loop(%next)
  done:
    Return ()

fn @consume(%channel: chan<Message>) -> int
  start:
    Jump loop(0)
  loop: (%total: int)
    %received = Apply @recv(%channel)
    %tag = Project %received.0
    Switch %tag [0 => some, default => done]
  some:
    %message = Project %received.Some.1
    %text = Project %message.text
    %length = Apply @len(%text)
    %sum = %total + %length
    Jump loop(%sum)
  done:
    Return %total

fn @main() -> ()
  start:
    %channel: chan<Message> = Apply @channel()
    %text = Apply @repeat("abc", 10)
    %producer = PartialApply @produce(%channel, %text)
    %consumer = PartialApply @consume(%channel)
    %first = Apply @spawn(%producer)
    %second = Apply @spawn(%producer)
    %receiver = Apply @spawn(%consumer)
    Apply @join(%first)
    Apply @join(%second)
    Apply @close(%channel)
    %total = Apply @join(%receiver)
    Apply @print(%total)
    Return ()
