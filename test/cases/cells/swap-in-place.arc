// A swap in a cell copies nothing, and one that panics at its second index leaves the cell with its old value.
// out: index out of bounds: index 3, length 3
// out: bac
// flags: --disable inline
// stat: copies <= 0
fn @exchange_two(%words: cell<[str]>, %i: int, %j: int) -> ()
  start:
    %old = Apply @load(%words)
    %new = Apply @swap(%old, %i, %j)
    Apply @store(%words, %new)
    Return ()

fn @main() -> ()
  start:
    %letters = Apply @split("a b c", " ")
    %words = Apply @cell(%letters)
    Jump loop(0)
  loop: (%turn: int)
    %i = %turn % 3
    Apply @exchange_two(%words, 0, %i)
    %next = %turn + 1
    %more = %next < 11
    Branch %more ? again : beyond
  again:
    Jump loop(%next)
  beyond:
    Invoke @exchange_two(%words, 1, 3) normal done unwind failed
  failed:
    %message = Apply @ori_catch_recover()
    Apply @print(%message)
    Jump done
  done:
    %result = Apply @load(%words)
    %text = Apply @join(%result, "")
    Apply @print(%text)
    Return ()
