// error: 8 did you mean %count
// error: 9 must be bool
// error: 16 never closed
fn @first(%count: int) -> int
  start:
    Jump next
  next:
    %more = %cuont + 1
    Branch %count ? done : done
  done:
    Return %more

fn @second() -> int
  start:
    %xs = Construct List(1)
    %n = Apply @len(%xs
    Return %n
