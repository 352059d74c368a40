// A library of every kind of value that crosses to C.
type Stack = enum { Empty, Top(str, Stack) }

export fn @greet(%name: str [borrow]) -> str
  start:
    %text = "Hello, " + %name
    Return %text

export fn @motto() -> str
  start:
    Return "a constant"

export fn @split_words(%line: str [own]) -> [str]
  start:
    %words = Apply @split(%line, " ")
    Return %words

export fn @glue(%words: [str] [borrow]) -> str
  start:
    %text = Apply @join(%words, "+")
    Return %text

export fn @letters(%text: str [borrow]) -> [char]
  start:
    %letters = Apply @chars(%text)
    Return %letters

export fn @stack_of(%word: str [own]) -> Stack
  start:
    %empty = Construct Variant(Stack.Empty)()
    %stack = Construct Variant(Stack.Top)(%word, %empty)
    Return %stack

export fn @stack_top(%stack: Stack [borrow]) -> str
  start:
    %word = Project %stack.Top.1
    Return %word

export fn @count_in_task(%text: str [own]) -> int
  start:
    %job = PartialApply @count_bytes(%text)
    %task = Apply @spawn(%job)
    %count = Apply @join(%task)
    Return %count

fn @count_bytes(%text: str) -> int
  start:
    %count = Apply @len(%text)
    Return %count
