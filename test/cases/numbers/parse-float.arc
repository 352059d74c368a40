// `parse_float` takes what a literal may be, and a digit far down still decides a tie.
// out: 1.5 -0 0.001 100000 255 -16 inf -inf NaN 0 0.30000000000000004 123456789012345680000
// out: None None None None None None None None None None None None
// out: 9007199254740992 9007199254740994 1
fn @say(%separator: str, %text: str) -> str
  start:
    Apply @write(%separator)
    %parsed = Apply @parse_float(%text)
    %tag = Project %parsed.0
    Switch %tag [0 => number, 1 => none]
  number:
    %x = Project %parsed.Some.1
    Apply @write(%x)
    Return " "
  none:
    Apply @write("None")
    Return " "

fn @say_all(%texts: str) -> ()
  start:
    %each = Apply @split(%texts, ",")
    %say = PartialApply @say()
    %last = Apply @fold(%each, "", %say)
    Apply @print("")
    Return ()

fn @main() -> ()
  start:
    Apply @say_all("1.5,-0,1e-3,1E+5,0xfF,-0x10,inf,-inf,NaN,1e-99999999999999999999,0.30000000000000004,123456789012345678901")
    Apply @say_all(",-,1.,.5,1e,+1, 1,1e309,0x,0x8000000000000000,-NaN,nan")
    %zeros = Apply @repeat("0", 1000)
    %parts = Construct List("9007199254740993.", ",9007199254740993.", "1,0.", "1e1001")
    %long = Apply @join(%parts, %zeros)
    Apply @say_all(%long)
    Return ()
