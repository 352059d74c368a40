// A nested pair goes under every strategy.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 6
// arc: RcInc %text\b
// arc-not: RcInc %text\b[^]*RcInc %text\b
// arc: RcInc %list\b
// arc-not: RcInc %list\b[^]*RcInc %list\b
// arc: RcInc %maybe\b
// arc-not: RcInc %maybe\b[^]*RcInc %maybe\b
// arc: RcInc %action\b
// arc-not: RcInc %action\b[^]*RcInc %action\b
// arc: RcInc %person\b
// arc-not: RcInc %person\b[^]*RcInc %person\b
// arc: RcInc %table\b
// arc-not: RcInc %table\b[^]*RcInc %table\b
// out: 2

type Person = struct { name: str, scores: [int] }

fn @nest_text(%text: str [borrow]) -> ()
  #managed
  start:
    RcInc %text [FatPtr]
    RcInc %text [FatPtr]
    RcDec %text [FatPtr]
    RcDec %text [FatPtr]
    Return ()

fn @nest_list(%list: [int] [borrow]) -> ()
  #managed
  start:
    RcInc %list [HeapPtr]
    RcInc %list [HeapPtr]
    RcDec %list [HeapPtr]
    RcDec %list [HeapPtr]
    Return ()

fn @nest_maybe(%maybe: str? [borrow]) -> ()
  #managed
  start:
    RcInc %maybe [InlineEnum]
    RcInc %maybe [InlineEnum]
    RcDec %maybe [InlineEnum]
    RcDec %maybe [InlineEnum]
    Return ()

fn @nest_action(%action: ((int) -> int) [borrow]) -> ()
  #managed
  start:
    RcInc %action [Closure]
    RcInc %action [Closure]
    RcDec %action [Closure]
    RcDec %action [Closure]
    Return ()

fn @nest_person(%person: Person [borrow]) -> ()
  #managed
  start:
    RcInc %person [AggFields]
    RcInc %person [AggFields]
    RcDec %person [AggFields]
    RcDec %person [AggFields]
    Return ()

fn @nest_table(%table: {str: int} [borrow]) -> ()
  #managed
  start:
    RcInc %table [HeapPtr]
    RcInc %table [HeapPtr]
    RcDec %table [HeapPtr]
    RcDec %table [HeapPtr]
    Return ()

fn @add(%name: str [borrow], %n: int) -> int
  #managed
  start:
    %size = Apply @len(%name)
    %sum = %size + %n
    Return %sum

fn @main() -> ()
  start:
    %a = Apply @str(42)
    %b = Construct List(1, 2)
    %c = Construct Variant(Option.0)(%a)
    %d = PartialApply @add(%a)
    %e = Construct Struct(Person)(%a, %b)
    %f = Construct Map(%a, 1)
    Apply @nest_text(%a)
    Apply @nest_list(%b)
    Apply @nest_maybe(%c)
    Apply @nest_action(%d)
    Apply @nest_person(%e)
    Apply @nest_table(%f)
    %n = ApplyIndirect %d(0)
    Apply @print(%n)
    Return ()
