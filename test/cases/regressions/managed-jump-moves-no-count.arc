// In a #managed function a jump moves no count: a parameter may be a borrowed value, or another name for a counted one.
// out: 5
// out: 5
// out: 12
// out: 3
// out: 12
// out: yes
// out: 9
type List = enum { Nil, Cons(str, List) }

fn @walk_borrowed(%xs: List [borrow]) -> int
  #managed
  start:
    Jump loop(%xs, 0)
  loop: (%rest: List, %total: int)
    %tag = Project %rest.0
    Switch %tag [0 => done, default => more]
  more:
    %head = Project %rest.Cons.1
    %tail = Project %rest.Cons.2
    %size = Apply @len(%head)
    %next = %total + %size
    Jump loop(%tail, %next)
  done:
    Return %total

// The list is walked and then released, while the text is handed from turn to turn.
fn @walk_owned(%xs: List [own]) -> int
  #managed
  start:
    Jump loop(%xs, "")
  loop: (%rest: List, %text: str)
    %tag = Project %rest.0
    Switch %tag [0 => done, default => more]
  more:
    %head = Project %rest.Cons.1
    %tail = Project %rest.Cons.2
    %longer = %text + %head
    RcDec %text
    Jump loop(%tail, %longer)
  done:
    RcDec %xs
    %size = Apply @len(%text)
    RcDec %text
    Return %size

fn @renamed(%s: str [own]) -> int
  #managed
  start:
    RcInc %s
    RcInc %s
    Jump loop(%s, 0)
  loop: (%t: str, %i: int)
    %size = Apply @len(%t)
    %next = %i + %size
    %more = %next < 10
    Branch %more ? again : done
  again:
    Jump loop(%t, %next)
  done:
    RcDec %t
    RcDec %t
    RcDec %s
    Return %next

fn @either(%a: str [borrow], %b: str [own], %first: bool) -> int
  #managed
  start:
    Branch %first ? left : right
  left:
    Jump merge(%a)
  right:
    Jump merge(%b)
  merge: (%chosen: str)
    RcInc %chosen
    RcInc %chosen
    %size = Apply @len(%chosen)
    RcDec %chosen
    RcDec %chosen
    RcDec %b
    Return %size

fn @last(%xs: List [own]) -> str
  #managed
  start:
    Jump loop(%xs, "none")
  loop: (%rest: List, %seen: str)
    %tag = Project %rest.0
    Switch %tag [0 => done, default => more]
  more:
    %head = Project %rest.Cons.1
    %tail = Project %rest.Cons.2
    Jump loop(%tail, %head)
  done:
    RcInc %seen
    RcDec %xs
    Return %seen

fn @answer(%yes: bool) -> ()
  #managed
  start:
    Branch %yes ? left : right
  left:
    Jump merge("yes")
  right:
    Jump merge("no")
  merge: (%word: str)
    Apply @print(%word)
    Return ()

fn @main() -> ()
  start:
    %a = Apply @str(123)
    %b = Apply @str(12)
    %nil = Construct Variant(List.Nil)()
    %one = Construct Variant(List.Cons)(%b, %nil)
    %two = Construct Variant(List.Cons)(%a, %one)
    %r1 = Apply @walk_borrowed(%two)
    Apply @print(%r1)
    %r2 = Apply @walk_owned(%two)
    Apply @print(%r2)
    %r3 = Apply @renamed(%a)
    Apply @print(%r3)
    %r4 = Apply @either(%a, %b, true)
    Apply @print(%r4)
    %r5 = Apply @last(%two)
    Apply @print(%r5)
    Apply @answer(true)
    %r6 = %r1 + 4
    Apply @print(%r6)
    Return ()
