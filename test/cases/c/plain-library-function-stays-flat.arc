// Only `export` makes a tuple a C struct.
// library: yes
// ll: define \{ i64, i64, i64 \} @_ori_same\(i64 %\S+, i64 %\S+, i64 %\S+\)
fn @same(%triple: (int, int, int)) -> (int, int, int)
  start:
    Return %triple
