// A channel inside itself, a task whose result leads back to it, and a task's own cycles are all freed.
// heavy: yes
// out: 400
// stat: peak_bytes <= 600000
type Message = struct { reply: chan<Message>, text: str }
type Job = struct { slot: cell<task<Job>?> }
type Link = struct { next: cell<Link?> }

fn @run(%slot: cell<task<Job>?>) -> Job
  start:
    %next = Apply @cell((None: Link?))
    %link = Construct Struct(Link)(%next)
    %some: Link? = Construct Variant(Option.Some)(%link)
    Apply @store(%next, %some)
    %channel: chan<Message> = Apply @channel()
    %text = Apply @repeat("x", 3000)
    %message = Construct Struct(Message)(%channel, %text)
    Apply @send(%channel, %message)
    %job = Construct Struct(Job)(%slot)
    Return %job

fn @main() -> ()
  start:
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 400
    Branch %more ? body : done
  body:
    %slot = Apply @cell((None: task<Job>?))
    %run = PartialApply @run(%slot)
    %task = Apply @spawn(%run)
    %some: task<Job>? = Construct Variant(Option.Some)(%task)
    Apply @store(%slot, %some)
    Apply @join(%task)
    %next = %i + 1
    Jump loop(%next)
  done:
    Apply @print(%i)
    Return ()
