// A chain dissolves under an Invoke too, and a panic in the middle of it reaches the handler with nothing lost.
// out: 4!2!
// out: caught: division by zero
// out: 4
// out: stopped
// arc-not: Iterator|PartialApply
fn @share(%text: str) -> str
  start:
    %parsed = Apply @parse_int(%text)
    %n = Project %parsed.Some.1
    %share = 8 / %n
    %digits = Apply @str(%share)
    Return %digits

fn @append(%text: str, %part: str) -> str
  start:
    %longer = %text + %part
    %marked = %longer + "!"
    Return %marked

fn @try_all(%count: int) -> ()
  start:
    %parts = Apply @split("2,4,0", ",")
    %all = Invoke @iter(%parts) normal cut unwind failed
  cut:
    %some = Invoke @take(%all, %count) normal change unwind failed
  change:
    %share = PartialApply @share()
    %shares = Invoke @map(%some, %share) normal gather unwind failed
  gather:
    %append = PartialApply @append()
    %text = Invoke @fold(%shares, "", %append) normal done unwind failed
  done:
    Apply @print(%text)
    Return ()
  failed:
    %message = Apply @ori_catch_recover()
    %line = "caught: " + %message
    Apply @print(%line)
    Return ()

fn @main() -> ()
  start:
    Apply @try_all(2)
    Apply @try_all(3)
    %parts = Apply @split("2,0", ",")
    %share = PartialApply @share()
    %shares: Iterator<str> = Apply @map(%parts, %share)
    Jump head
  head:
    %marker: str = 0
    %pulled: int = Invoke @__iter_next(%shares, %marker) normal test unwind stopped
  test:
    %flag: int = Project %pulled.0
    %more = %flag != 0
    Branch %more ? body : done
  body:
    %text: str = Project %pulled.1
    Apply @print(%text)
    Jump head
  done:
    Return ()
  stopped:
    Apply @ori_iter_drop(%shares)
    Apply @print("stopped")
    Return ()
