// A number that outgrows the pointer word would need new memory, so a type that #fbip code rebuilds stays boxed.
// out: 140737488355328
// explain-not: unboxed
// stat: allocs <= 1
type Term = enum { Number(int), Plus(Term, Term) }

fn @bump(%term: Term) -> Term
  #fbip
  start:
    %n = Project %term.Number.1
    %m = %n + 1
    %new = Construct Variant(Term.Number)(%m)
    Return %new

fn @main() -> ()
  start:
    %line = Apply @ori_catch_recover()
    %zero = Apply @len(%line)
    %n = %zero + 140737488355327
    %old = Construct Variant(Term.Number)(%n)
    %new = Apply @bump(%old)
    %m = Project %new.Number.1
    Apply @print(%m)
    Return ()
