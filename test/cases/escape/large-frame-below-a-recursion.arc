// Were LLVM to inline @pick, its slot would be in every frame of the recursion.
// flags: --disable inline
// heavy: yes
// ll: @arc.pick\(.* noinline
// ll-not: @arc.sum\(.* noinline
// out: 1250025000
fn @pick(%n: int) -> int
  start:
    %choices = Construct List(
      %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n,
      %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n,
      %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n,
      %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n,
    )
    %at = %n % 100
    %choice = Apply @__index(%choices, %at)
    Return %choice

fn @sum(%n: int) -> int
  start:
    %last = %n == 0
    Branch %last ? done : more
  more:
    %less = %n - 1
    %rest = Apply @sum(%less)
    %here = Apply @pick(%n)
    %total = %rest + %here
    Return %total
  done:
    Return 0

fn @main() -> ()
  start:
    %total = Apply @sum(50000)
    Apply @print(%total)
    Return ()
