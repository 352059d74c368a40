// Builtins that put a list's elements in another order. They move them, so no element is counted.

// Both extractions are in one block, so that for a list in a cell both indexes can be checked beforehand.
fn @swap<T>(%xs: [T] [own], %i: int, %j: int) -> [T]
  start:
    %same = %i == %j
    Branch %same ? put_back : exchange
  put_back:
    %only = Apply @__extract(%xs, %i)
    %without_it = Project %only.0
    %it = Project %only.1
    %unchanged = Apply @__put(%without_it, %i, %it)
    Return %unchanged
  exchange:
    %first = Apply @__extract(%xs, %i)
    %without_x = Project %first.0
    %x = Project %first.1
    %second = Apply @__extract(%without_x, %j)
    %without_both = Project %second.0
    %y = Project %second.1
    %with_y = Apply @__put(%without_both, %i, %y)
    %swapped = Apply @__put(%with_y, %j, %x)
    Return %swapped

// Merges runs of 1, 2, 4 ... elements. Every index is bounded by the run's end, whatever `less` says.
fn @sort_by<T>(%xs: [T] [own], %less: (T, T) -> bool) -> [T]
  start:
    %length = Apply @len(%xs)
    Jump level(%xs, 1)
  level: (%runs: [T], %width: int)
    %unsorted = %width < %length
    Branch %unsorted ? pass : finished
  pass:
    %empty: [T] = Apply @__reserve(%length)
    Jump pair(%runs, %empty, 0)
  pair: (%unmerged: [T], %merged: [T], %from: int)
    %more = %from < %length
    Branch %more ? measure : widen
  measure:
    %remaining = Apply @wrapping_sub(%length, %from)
    %left_size = Apply @min(%width, %remaining)
    %middle = Apply @wrapping_add(%from, %left_size)
    %beyond = Apply @wrapping_sub(%length, %middle)
    %right_size = Apply @min(%width, %beyond)
    %to = Apply @wrapping_add(%middle, %right_size)
    %has_right = %middle < %to
    Branch %has_right ? both : alone
  alone:
    Jump rest(%unmerged, %merged, %from, %middle)
  both:
    Jump merge(%unmerged, %merged, %from, %middle)
  merge: (%source: [T], %target: [T], %left: int, %right: int)
    %x = Apply @__at(%source, %left)
    %y = Apply @__at(%source, %right)
    %right_first = ApplyIndirect %less(%y, %x)
    %index = Select %right_first ? %right : %left
    %taken = Apply @__extract(%source, %index)
    %holed = Project %taken.0
    %least = Project %taken.1
    %longer = Apply @__append(%target, %least)
    %right_step = Apply @int(%right_first)
    %left_step = %right_step ^ 1
    %next_left = Apply @wrapping_add(%left, %left_step)
    %next_right = Apply @wrapping_add(%right, %right_step)
    %in_left = %next_left < %middle
    Branch %in_left ? test_right : rest_of_right
  test_right:
    %in_right = %next_right < %to
    Branch %in_right ? again : rest_of_left
  again:
    Jump merge(%holed, %longer, %next_left, %next_right)
  rest_of_left:
    Jump rest(%holed, %longer, %next_left, %middle)
  rest_of_right:
    Jump rest(%holed, %longer, %next_right, %to)
  rest: (%old: [T], %new: [T], %at: int, %end: int)
    %moved = Apply @__extract(%old, %at)
    %emptier = Project %moved.0
    %element = Project %moved.1
    %fuller = Apply @__append(%new, %element)
    %next = Apply @wrapping_add(%at, 1)
    %goes_on = %next < %end
    Branch %goes_on ? further : next_pair
  further:
    Jump rest(%emptier, %fuller, %next, %end)
  next_pair:
    Jump pair(%emptier, %fuller, %to)
  widen:
    %doubled = Apply @wrapping_add(%width, %width)
    Jump level(%merged, %doubled)
  finished:
    Return %runs
