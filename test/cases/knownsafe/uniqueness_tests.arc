// IsShared, Reset, updates and releases of possible aliases are barriers.
// passes: knownsafe
// figure: knownsafe_pairs_eliminated == 0

type Cell = boxed struct { n: int }

fn @tested(%xs: [int] [borrow]) -> bool
  #managed
  start:
    RcInc %xs
    RcInc %xs
    %shared = IsShared %xs
    RcDec %xs
    RcDec %xs
    Return %shared

fn @reset(%cell: Cell [borrow], %other: Cell [own]) -> Cell
  #managed
  start:
    RcInc %cell
    RcInc %cell
    %t = Reset %other
    RcDec %cell
    RcDec %cell
    %new = Reuse %t Struct(Cell)(1)
    Return %new

fn @updated(%xs: [int] [borrow], %other: [int] [own]) -> [int]
  #managed
  start:
    RcInc %xs
    RcInc %xs
    %longer = Apply @push(%other [own], 1)
    RcDec %xs
    RcDec %xs
    Return %longer

fn @alias_released(%xs: [int] [borrow], %other: [int] [own]) -> ()
  #managed
  start:
    RcInc %xs
    RcInc %xs
    RcDec %other
    RcDec %xs
    RcDec %xs
    Return ()

fn @parent_released(%pair: (str, int) [own]) -> ()
  #managed
  start:
    %s = Project %pair.0
    RcInc %s
    RcInc %s
    RcDec %pair
    RcDec %s
    RcDec %s
    Return ()
