// ll: @ori_bump_free
// ll-not: ori_rc|ori_alloc
// stat: allocs <= 0
// stat: copies <= 0
// out: 500
// out: 7
// out: 1390
fn @main() -> ()
  start:
    %m0: {int: int} = Construct Map()
    %s0: {int} = Construct Set()
    Jump loop(0, %m0, %s0, "")
  loop: (%i: int, %m: {int: int}, %s: {int}, %text: str)
    %more = %i < 500
    Branch %more ? body : done
  body:
    %m2 = Apply @insert(%m, %i, %i)
    %rest = %i % 7
    %s2 = Apply @insert(%s, %rest)
    %digits = Apply @str(%i)
    %longer = %text + %digits
    %next = %i + 1
    Jump loop(%next, %m2, %s2, %longer)
  done:
    %a = Apply @len(%m)
    Apply @print(%a)
    %b = Apply @len(%s)
    Apply @print(%b)
    %c = Apply @len(%text)
    Apply @print(%c)
    Return ()
