// Calls C that is given as source, as an object and as a system library.
extern fn @shout(str [borrow]) -> str
extern fn @keep(str [own]) -> ()
extern fn @give_back() -> str
extern fn @total([float] [own]) -> float
extern fn @twice(int) -> int
extern fn @cbrt(float) -> float

fn @main() -> ()
  start:
    %number = Apply @twice(21)
    %text = Apply @str(%number)
    %loud = Apply @shout(%text)
    Apply @keep(%loud)
    Apply @print(%text)
    %kept = Apply @give_back()
    Apply @print(%kept)
    %constant = Apply @shout("constant")
    Apply @print(%constant)
    %root = Apply @cbrt(8.0)
    %terms = Construct List(%root, 0.5)
    %sum = Apply @total(%terms)
    Apply @print(%sum)
    Return ()
