// Shells as a dump has them: one that is reset gives its memory, and a callee that owns its argument may be lent one.
// flags: --disable inline
// out: 3
// out: 3
// out: 3

type Chain = enum { End, Link(str, Chain) }

fn @same(%chain: Chain) -> Chain
  start:
    Return %chain

fn @show(%chain: Chain [borrow]) -> ()
  #managed
  start:
    %word = Project %chain.Link.1
    Apply @print(%word)
    Return ()

fn @main() -> ()
  #managed
  start:
    %word = Apply @str(3)
    %a = Apply @__lend(%word)
    %first = Construct Variant(Chain.Link)(%a, (End: Chain))
    Apply @show(%first [borrow])
    %memory = Reset %first.Link
    %b = Apply @__lend(%word)
    %second = Reuse %memory Variant(Chain.Link)(%b, (End: Chain))
    %kept = Apply @same(%second [borrow])
    %none = Reset %second.Link
    %third = Reuse %none Variant(Chain.Link)(%word, (End: Chain))
    Apply @show(%third [borrow])
    RcDec %third
    Apply @show(%kept [borrow])
    RcDec %kept
    Return ()
