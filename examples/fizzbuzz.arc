// A loop is a block that jumps to itself; its parameters are the loop's variables.
// out: 1 2 Fizz 4 Buzz Fizz 7 8 Fizz Buzz 11 Fizz 13 14 FizzBuzz
fn @say(%n: int) -> str
  start:
    %phase = %n % 15
    Switch %phase [0 => both, 3 => fizz, 6 => fizz, 9 => fizz, 12 => fizz, 5 => buzz, 10 => buzz, default => plain]
  both:
    Return "FizzBuzz"
  fizz:
    Return "Fizz"
  buzz:
    Return "Buzz"
  plain:
    %digits = Apply @str(%n)
    Return %digits

fn @main() -> ()
  start:
    %none: [str] = Construct List()
    Jump loop(1, %none)
  loop: (%n: int, %words: [str])
    %more = %n <= 15
    Branch %more ? body : done
  body:
    %word = Apply @say(%n)
    %longer = Apply @push(%words, %word)
    %next = %n + 1
    Jump loop(%next, %longer)
  done:
    %line = Apply @join(%words, " ")
    Apply @print(%line)
    Return ()
