// One variant in three happens to fit what @depths builds, so it borrows. In @rename all fit, so it owns.
// out: 2
// out: 1
// arc: fn @depths\(%term: Term \[borrow\]
// arc: fn @rename\(%term: Term \[own\]
// flags: --disable trmc
type Term = enum { Leaf, Not(Term), Both(Term, Term), Choice(Term, Term, Term) }
type Copy = enum { Tip, One(Copy), Two(Copy, Copy), Three(Copy, Copy, Copy) }
type Depths = enum { End, More(int, Depths) }

fn @depths(%term: Term, %found: Depths) -> Depths
  start:
    %tag = Project %term.0
    Switch %tag [0 => leaf, 1 => not, 2 => both, default => choice]
  leaf:
    Return %found
  not:
    %inner = Project %term.Not.1
    %within = Apply @depths(%inner, %found)
    Return %within
  both:
    %left = Project %term.Both.1
    %below = Apply @depths(%left, %found)
    %more = Construct Variant(Depths.More)(2, %below)
    Return %more
  choice:
    %test = Project %term.Choice.1
    %tested = Apply @depths(%test, %found)
    Return %tested

fn @rename(%term: Term) -> Copy
  start:
    %tag = Project %term.0
    Switch %tag [1 => not, 2 => both, default => other]
  not:
    %inner = Project %term.Not.1
    %new = Apply @rename(%inner)
    %one = Construct Variant(Copy.One)(%new)
    Return %one
  both:
    %left = Project %term.Both.1
    %right = Project %term.Both.2
    %first = Apply @rename(%left)
    %second = Apply @rename(%right)
    %two = Construct Variant(Copy.Two)(%first, %second)
    Return %two
  other:
    Return (Tip: Copy)

fn @main() -> ()
  start:
    %both = Construct Variant(Term.Both)((Leaf: Term), (Leaf: Term))
    %term = Construct Variant(Term.Not)(%both)
    %found = Apply @depths(%term, (End: Depths))
    %depth = Project %found.More.1
    Apply @print(%depth)
    %again = Construct Variant(Term.Not)(%both)
    %copy = Apply @rename(%again)
    %tag = Project %copy.0
    Apply @print(%tag)
    Return ()
