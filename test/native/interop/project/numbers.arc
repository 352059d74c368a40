// A second library, whose private function has the same name as one in the first.
export fn @appended(%xs: [int] [own], %x: int) -> [int]
  start:
    %longer = Apply @push(%xs, %x)
    Return %longer

export fn @element(%xs: [int] [borrow], %index: int) -> int
  start:
    %x = Apply @__index(%xs, %index)
    Return %x

export fn @pick(%first: bool, %a: byte, %unused: (), %default: byte) -> byte
  start:
    %picked = Select %first ? %a : %default
    Return %picked

export fn @is_half(%x: float, %c: char) -> bool
  start:
    %half = %x == 0.5
    %sign = %c == '½'
    %both = %half && %sign
    Return %both

export fn @consume(%text: str [own]) -> ()
  start:
    %count = Apply @count_bytes(%text)
    Apply @print(%count)
    Return ()

fn @count_bytes(%text: str) -> int
  start:
    %letters = Apply @chars(%text)
    %count = Apply @len(%letters)
    Return %count
