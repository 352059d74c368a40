// A channel is made where nothing is known of its messages, and yet must release those that are never received.
// flags: --disable inline
// out: sent
fn @open() -> chan<([str], int)>
  start:
    %channel: chan<([str], int)> = Apply @channel()
    Return %channel

fn @main() -> ()
  start:
    %channel = Apply @open()
    %text = Apply @repeat("x", 40)
    %texts = Construct List(%text, %text)
    %message = Construct Tuple(%texts, 1)
    Apply @send(%channel, %message)
    Apply @print("sent")
    Return ()
