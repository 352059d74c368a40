// library: yes
// arc-not: RcInc|RcDec|Unpack
// ll-not: ori_rc|ori_alloc
type Colour = enum { Red, Green }
type Pixel = struct { at: (int, int), colour: Colour, depth: float? }

fn @twice(%p: Pixel) -> (Pixel, Pixel)
  start:
    %both = Construct Tuple(%p, %p)
    Return %both
