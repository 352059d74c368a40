// C sees an iterator as a list, in both directions and inside lists too.
// with: to-and-from-c.c
// out: 14
// out: 20,30
// out: 3
// out: 2
extern fn @sum_in_c(Iterator<int> [borrow]) -> int
extern fn @through_export() -> Iterator<int>
extern fn @lengths_in_c([Iterator<int>] [borrow]) -> int

fn @square(%n: int) -> int
  start:
    %square = %n * %n
    Return %square

export fn @all_but_first(%it: Iterator<int>) -> Iterator<int>
  start:
    %rest = Apply @skip(%it, 1)
    Return %rest

fn @main() -> ()
  start:
    %range: range<int> = Construct Tuple(1, 3, 1, 1)
    %square = PartialApply @square()
    %squares = Apply @map(%range, %square)
    %sum = Apply @sum_in_c(%squares)
    Apply @print(%sum)
    %given = Apply @through_export()
    %text = Apply @join(%given, ",")
    Apply @print(%text)
    %one = Apply @take(%squares, 1)
    %both = Construct List(%one, %given)
    %lengths = Apply @lengths_in_c(%both)
    Apply @print(%lengths)
    %rest = Apply @all_but_first(%squares)
    %count = Apply @count(%rest)
    Apply @print(%count)
    Return ()
