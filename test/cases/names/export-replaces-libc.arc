// An export cannot replace a function that the runtime calls, and an extern cannot be one that unwinds.
// error: 5 @malloc cannot be exported
// error: 9 @_Unwind_Resume cannot be exported
// error: 13 @ori_unwind cannot be extern
export fn @malloc(%n: int) -> int
  start:
    Return %n

export fn @_Unwind_Resume() -> ()
  start:
    Return ()

extern fn @ori_unwind() -> ()
