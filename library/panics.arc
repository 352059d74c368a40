// Builtins that only check something.

fn @ori_assert(%holds: bool) -> ()
  start:
    Branch %holds ? fine : failed
  failed:
    Apply @panic("assertion failed")
    Unreachable
  fine:
    Return ()
