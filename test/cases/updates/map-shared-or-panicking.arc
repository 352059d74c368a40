// A list that is mapped while shared stays as it was and is not copied, and a panic halfway leaks nothing.
// flags: --disable inline
// figure: lists_rebuilt_in_place == 1
// stat: copies <= 0
// out: 6!
// out: 6
// out: failed
fn @shout(%word: str) -> str
  start:
    %size = Apply @len(%word)
    %rest = %size - 3
    %checked = 1 / %rest
    %loud = %word + "!"
    Return %loud

fn @shout_all(%words: [str]) -> [str]
  start:
    %shout = PartialApply @shout()
    %loud = Apply @map(%words, %shout)
    Return %loud

fn @main() -> ()
  start:
    %one = Apply @str(6)
    %two = Apply @str(66)
    %words = Construct List(%one, %two)
    %loud = Apply @shout_all(%words)
    %new = Apply @__index(%loud, 0)
    Apply @print(%new)
    %old = Apply @__index(%words, 0)
    Apply @print(%old)
    %louder = Invoke @shout_all(%loud) normal done unwind failed
  failed:
    Apply @print("failed")
    Return ()
  done:
    Return ()
