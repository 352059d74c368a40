// Four tasks each share lists within their own thread. Nothing counted crosses, so those counts need not be atomic.
// out: 6400
fn @work(%seed: int) -> int
  start:
    %row = Apply @filled(8, %seed)
    %empty: [[int]] = Construct List()
    Jump loop(%empty, 0)
  loop: (%rows: [[int]], %i: int)
    %more = %i < 200
    Branch %more ? body : done
  body:
    %longer = Apply @push(%rows, %row)
    %next = %i + 1
    Jump loop(%longer, %next)
  done:
    %add = PartialApply @add_length()
    %total = Apply @fold(%rows, 0, %add)
    Return %total

fn @add_length(%total: int, %row: [int]) -> int
  start:
    %length = Apply @len(%row)
    %sum = %total + %length
    Return %sum

fn @start(%seed: int) -> task<int>
  start:
    %job = PartialApply @work(%seed)
    %task = Apply @spawn(%job)
    Return %task

fn @add_result(%total: int, %task: task<int>) -> int
  start:
    %result = Apply @join(%task)
    %sum = %total + %result
    Return %sum

fn @main() -> ()
  start:
    %seeds = Construct List(1, 2, 3, 4)
    %start = PartialApply @start()
    %tasks = Apply @map(%seeds, %start)
    %add = PartialApply @add_result()
    %total = Apply @fold(%tasks, 0, %add)
    Apply @print(%total)
    Return ()
