// The last release of a structure is left to the system, in @main and in the function that ends it. The leak check still sees it.
// out: 3 items
// out: 2
// flags: --disable inline
// figure: releases_left_to_exit == 2
// ll: ori_frees_at_exit
fn @words(%n: int) -> [str]
  start:
    %word = Apply @str(%n)
    %all = Apply @filled(%n, %word)
    Return %all

fn @finish() -> ()
  start:
    %words = Apply @words(3)
    %n = Apply @len(%words)
    %digits = Apply @str(%n)
    %line = %digits + " items"
    Apply @print(%line)
    Return ()

fn @main() -> ()
  start:
    %kept = Apply @words(2)
    Apply @finish()
    %n = Apply @len(%kept)
    Apply @print(%n)
    Return ()
