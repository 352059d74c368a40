// Each expanded list and iterator builtin, on strings so that a wrong count shows as a leak.
// passes: lower
// arc-not: Apply @(first|last|contains|prepend|take|skip|map|filter|fold|join|is_empty|__index)\(
// out: z,a,bb,ccc
// out: aa,bbbb,cccccc
// out: bb,ccc
// out: >abbccc
// out: >bb
// out: a
// out: ccc
// out: true
// out: false
// out: true
// out: true
fn @twice(%s: str) -> str
  start:
    %t = %s + %s
    Return %t

fn @is_long(%s: str) -> bool
  start:
    %n = Apply @len(%s)
    %long = %n > 1
    Return %long

fn @append(%a: str, %b: str) -> str
  start:
    %c = %a + %b
    Return %c

fn @show(%xs: [str]) -> ()
  start:
    %text = Apply @join(%xs, ",")
    Apply @print(%text)
    Return ()

fn @main() -> ()
  start:
    %b = Apply @repeat("b", 2)
    %c = Apply @repeat("c", 3)
    %xs = Construct List("a", %b, %c)
    %longer = Apply @prepend(%xs, "z")
    Apply @show(%longer)
    %twice = PartialApply @twice()
    %mapped = Apply @map(%xs, %twice)
    Apply @show(%mapped)
    %is_long = PartialApply @is_long()
    %kept = Apply @filter(%xs, %is_long)
    Apply @show(%kept)
    %append = PartialApply @append()
    %all = Apply @fold(%xs, ">", %append)
    Apply @print(%all)
    %it = Apply @iter(%xs)
    %skipped = Apply @skip(%it, 1)
    %taken = Apply @take(%skipped, 1)
    %middle = Apply @fold(%taken, ">", %append)
    Apply @print(%middle)
    %first = Apply @first(%xs)
    %a = Project %first.1
    Apply @print(%a)
    %last = Apply @last(%xs)
    %z = Project %last.1
    Apply @print(%z)
    %has = Apply @contains(%xs, "ccc")
    Apply @print(%has)
    %lacks = Apply @contains(%xs, "cc")
    Apply @print(%lacks)
    %none = Apply @skip(%xs, 9)
    %empty = Apply @is_empty(%none)
    Apply @print(%empty)
    %missing = Apply @last(%none)
    %tag = Project %missing.0
    %absent = %tag == 1
    Apply @print(%absent)
    Return ()
