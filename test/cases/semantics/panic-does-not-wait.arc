// A panic in @main ends the program while a task still waits.
// exit: 1
// err: ori panic: giving up
// out: flushed
fn @main() -> ()
  start:
    %silent: chan<int> = Apply @channel()
    %job = PartialApply @wait_on(%silent)
    %task = Apply @spawn(%job)
    Apply @print("flushed")
    Apply @panic("giving up")
    Return ()

fn @wait_on(%silent: chan<int>) -> int?
  start:
    %received = Apply @recv(%silent)
    Return %received
