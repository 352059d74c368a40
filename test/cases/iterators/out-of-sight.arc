// An iterator that a loop wraps again and again, or that a list holds, stays a value: lazy, usable twice, and in constant stack
// however many elements a pull passes over.
// out: 4 5 6
// out: 4 5 6
// out: 30000
// out: 0
// out: 29999
// arc: PartialApply @"?builtin\$map_step
fn @plus(%by: int, %n: int) -> int
  start:
    %sum = %n + %by
    Return %sum

fn @reaches(%least: int, %n: int) -> bool
  start:
    %reaches = %n >= %least
    Return %reaches

fn @nothing(%n: int) -> Iterator<int>
  start:
    %none = Apply @iter((None: int?))
    Return %none

fn @stored(%it: Iterator<int>) -> Iterator<int>
  start:
    %list = Construct List(%it)
    %same = Apply @__index(%list, 0)
    Return %same

fn @print_first(%it: Iterator<int>) -> ()
  start:
    %one = Apply @take(%it, 1)
    %text = Apply @join(%one, "")
    Apply @print(%text)
    Return ()

fn @main() -> ()
  start:
    %open = Construct Tuple(1, 0x7fffffffffffffff, 1, 0)
    %numbers = Apply @iter(%open)
    Jump wrap(%numbers, 0)
  wrap: (%it: Iterator<int>, %round: int)
    %more = %round < 3
    Branch %more ? again : wrapped
  again:
    %plus = PartialApply @plus(%round)
    %outer = Apply @map(%it, %plus)
    %next = %round + 1
    Jump wrap(%outer, %next)
  wrapped:
    %three = Apply @take(%it, 3)
    %once = Apply @join(%three, " ")
    Apply @print(%once)
    %twice = Apply @join(%three, " ")
    Apply @print(%twice)
    %reaches = PartialApply @reaches(30000)
    %late = Apply @filter(%numbers, %reaches)
    %hidden = Apply @stored(%late)
    Apply @print_first(%hidden)
    %many = Apply @take(%numbers, 30000)
    %nothing = PartialApply @nothing()
    %flat = Apply @flat_map(%many, %nothing)
    %empty = Apply @stored(%flat)
    %count = Apply @count(%empty)
    Apply @print(%count)
    Jump shorten(%numbers, 0)
  shorten: (%rest: Iterator<int>, %skipped: int)
    %short = %skipped < 14999
    Branch %short ? skip : done
  skip:
    %shorter = Apply @skip(%rest, 2)
    %kept = Apply @stored(%shorter)
    %further = %skipped + 1
    Jump shorten(%kept, %further)
  done:
    Apply @print_first(%rest)
    Return ()
