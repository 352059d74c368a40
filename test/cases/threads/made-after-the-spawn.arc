// The captured list and its string are atomic. The one made afterwards, by the same helper, is not.
// flags: --disable inline
// ll: @ori_rc_inc(_i\d+)?(_by)?\(
// ll: @ori_rc_inc_nonatomic
// stat: atomic <= 12
// explain: it is spawned
// out: 1000
// out: 3
fn @words(%n: int) -> [str]
  start:
    %word = Apply @repeat("ab", 20)
    %xs = Apply @filled(%n, %word)
    Return %xs

fn @count(%xs: [str]) -> int
  start:
    %n = Apply @len(%xs)
    Return %n

fn @main() -> ()
  start:
    %captured = Apply @words(3)
    %job = PartialApply @count(%captured)
    %task = Apply @spawn(%job)
    %local = Apply @words(1000)
    %mine = Apply @count(%local)
    Apply @print(%mine)
    %theirs = Apply @join(%task)
    Apply @print(%theirs)
    Return ()
