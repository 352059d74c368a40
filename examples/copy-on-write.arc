// Values never change. The first push must copy, since %original is read later; the second works in place.
// out: tea, milk
// out: tea, milk, bread, jam
fn @show(%items: [str]) -> ()
  start:
    %line = Apply @join(%items, ", ")
    Apply @print(%line)
    Return ()

fn @main() -> ()
  start:
    %original = Apply @split("tea milk", " ")
    %with_bread = Apply @push(%original, "bread")
    %with_jam = Apply @push(%with_bread, "jam")
    Apply @show(%original)
    Apply @show(%with_jam)
    Return ()
