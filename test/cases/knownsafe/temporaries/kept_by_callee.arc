// A callee keeps a temporary that it was only lent. The temporary then takes its counts, and outlives the owner.
// flags: --disable inline,specialize
// figure: knownsafe_pairs_eliminated >= 4
// arc: __lend
// out: 77
// out: 77
// out: 77
// out: 77
// out: 77

type Chain = enum { End, Link(str, Chain) }
type Bundle = struct { list: [str], map: {int: str}, chain: Chain, get: () -> str }

fn @parts(%bundle: Bundle) -> ([str], {int: str}, Chain, () -> str)
  start:
    %list = Project %bundle.list
    %map = Project %bundle.map
    %chain = Project %bundle.chain
    %get = Project %bundle.get
    %parts = Construct Tuple(%list, %map, %chain, %get)
    Return %parts

fn @copy(%word: str) -> str
  start:
    %copy = Apply @concat("", %word)
    Return %copy

fn @main() -> ()
  start:
    %word = Apply @str(77)
    %list = Construct List(%word)
    %map = Construct Map(1, %word)
    %chain = Construct Variant(Chain.Link)(%word, (End: Chain))
    %get = PartialApply @copy(%word)
    %bundle = Construct Struct(Bundle)(%list, %map, %chain, %get)
    %parts = Apply @parts(%bundle)
    Apply @print(%word)
    %kept_list = Project %parts.0
    %a = Apply @__index(%kept_list, 0)
    Apply @print(%a)
    %kept_map = Project %parts.1
    %found = Apply @get(%kept_map, 1)
    %b = Project %found.Some.1
    Apply @print(%b)
    %kept_chain = Project %parts.2
    %c = Project %kept_chain.Link.1
    Apply @print(%c)
    %kept_get = Project %parts.3
    %d = ApplyIndirect %kept_get()
    Apply @print(%d)
    Return ()
