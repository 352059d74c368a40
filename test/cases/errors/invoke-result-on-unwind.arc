// error: 8 normal edge only
fn @f(%text: str) -> byte
  start:
    %b = Invoke @byte(300) normal fine unwind caught
  fine:
    Return %b
  caught:
    Return %b
