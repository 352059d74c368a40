// Each arm that rebuilds an element puts it back itself. Not so where the joined element is used again.
// flags: --disable inline
// figure: stores_moved_into_arms == 1
// stat: copies == 0
// out: 2
// out: 7
// out: 4
type Ball = struct { height: int, hits: [int] }

fn @bounce(%balls: [Ball], %i: int) -> [Ball]
  start:
    %ball = Apply @__index(%balls, %i)
    %height = Project %ball.height
    %hits = Project %ball.hits
    %is_down = %height == 0
    Branch %is_down ? hit : fall
  hit:
    %more = Apply @push(%hits, %i)
    %up = Construct Struct(Ball)(5, %more)
    Jump store(%up)
  fall:
    %lower = %height - 1
    %fallen = Construct Struct(Ball)(%lower, %hits)
    Jump store(%fallen)
  store: (%new: Ball)
    %after = Apply @set(%balls, %i, %new)
    Return %after

fn @mark(%balls: [Ball], %i: int) -> [Ball]
  start:
    %ball = Apply @__index(%balls, %i)
    %height = Project %ball.height
    %hits = Project %ball.hits
    %is_down = %height == 0
    Branch %is_down ? keep : note
  keep:
    %kept = Construct Struct(Ball)(1, %hits)
    Jump store(%kept)
  note:
    %more = Apply @push(%hits, 7)
    %noted = Construct Struct(Ball)(%height, %more)
    Jump store(%noted)
  store: (%new: Ball)
    %after = Apply @set(%balls, %i, %new)
    %same = %new == %new
    Apply @eprint(%same)
    Return %after

fn @main() -> ()
  start:
    %hits = Apply @filled(0, 0)
    %ball = Construct Struct(Ball)(0, %hits)
    %balls = Construct List(%ball)
    %once = Apply @bounce(%balls, 0)
    %twice = Apply @bounce(%once, 0)
    %marked = Apply @mark(%twice, 0)
    %last = Apply @__index(%marked, 0)
    %all = Project %last.hits
    %count = Apply @len(%all)
    Apply @print(%count)
    %mark = Apply @__index(%all, 1)
    Apply @print(%mark)
    %height = Project %last.height
    Apply @print(%height)
    Return ()
