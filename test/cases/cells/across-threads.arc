// A cell that crosses threads has a lock: one task spins on it, and others update it.
// out: made
// out: 2
// out: ready
// explain: cell<\[int\]>, 64-bit atomic count
// ll: ori_cell_lock
fn @slots() -> cell<[int]>
  #once
  start:
    Apply @print("made")
    %zeros = Apply @filled(2, 0)
    %slots = Apply @cell(%zeros)
    Return %slots

fn @work(%flag: cell<str>, %slot: int) -> str
  start:
    Jump loop(0)
  loop: (%i: int)
    %more = %i < 200
    Branch %more ? body : wait
  body:
    %slots = Apply @slots()
    %old = Apply @load(%slots)
    %new = Apply @set(%old, %slot, %i)
    Apply @store(%slots, %new)
    %next = %i + 1
    Jump loop(%next)
  wait:
    %text = Apply @load(%flag)
    %isEmpty = %text == ""
    Branch %isEmpty ? wait : done
  done:
    Return %text

fn @main() -> ()
  start:
    %flag = Apply @cell("")
    %left = PartialApply @work(%flag, 0)
    %right = PartialApply @work(%flag, 1)
    %one = Apply @spawn(%left)
    %two = Apply @spawn(%right)
    %ready = Apply @repeat("ready", 1)
    Apply @store(%flag, %ready)
    Apply @join(%one)
    %text = Apply @join(%two)
    %slots = Apply @slots()
    %all = Apply @load(%slots)
    %length = Apply @len(%all)
    Apply @print(%length)
    Apply @print(%text)
    Return ()
