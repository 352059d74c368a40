// A #noalloc function may rebuild a number variant in the memory of an unshared one: unboxing must not take that reuse away.
// out: 1
type E = enum { Num(int), Neg(E), Add(E, E) }

fn @bump(%e: E) -> E
  #noalloc
  s:
    %k = Project %e.0
    Switch %k [0 => n, default => o]
  n:
    %v = Project %e.Num.1
    %w = %v + 1
    %r = Construct Variant(E.Num)(%w)
    Return %r
  o:
    Return %e

fn @main(%args: [str]) -> ()
  s:
    %n = Apply @len(%args)
    %e = Construct Variant(E.Num)(%n)
    %f = Apply @bump(%e)
    %v = Project %f.Num.1
    Apply @print(%v)
    Return ()
