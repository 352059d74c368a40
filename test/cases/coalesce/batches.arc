// Increments gather at the first, past reads and other values' counts.
// passes: coalesce
// figure: coalesce_increments_merged == 2
// figure: coalesce_pairs_cancelled == 0
// arc: RcInc %s\b.* x4
// arc: RcInc %s\b
// arc-not: RcInc %s\b[^]*RcInc %s\b
// out: 4
// out: 4

fn @peek(%text: str [borrow]) -> ()
  #managed
  start:
    Apply @print(%text)
    Return ()

fn @four(%s: str [borrow]) -> [str]
  #managed
  start:
    RcInc %s
    Apply @peek(%s [borrow])
    RcInc %s x2
    RcInc %s
    %all = Construct List(%s, %s, %s, %s)
    Return %all

fn @main() -> ()
  start:
    %text = Apply @str(4)
    %all = Apply @four(%text)
    %n = Apply @len(%all)
    Apply @print(%n)
    Return ()
