// A kept field has a byte in the word of a pointer that is released.
// out: false
// out: 3
type Wide = boxed struct { pair: (str, bool), n0: int, n1: int, n2: int, n3: int, n4: int, n5: int, n6: int, n7: int, n8: int, n9: int, n10: int, n11: int, n12: int, n13: int, n14: int, n15: int, n16: int, n17: int, n18: int, n19: int, n20: int, n21: int, n22: int, n23: int, n24: int, n25: int, n26: int, n27: int, n28: int, n29: int, n30: int, n31: int, n32: int, n33: int, name: str }

fn @make(%n: int) -> Wide
  start:
    %deep = %n > 100
    Branch %deep ? again : build
  again:
    %m = %n - 1
    %inner = Apply @make(%m)
    Apply @print(%m)
    Return %inner
  build:
    %a = Apply @repeat("aaaaaaaa", %n)
    %b = Apply @repeat("bbbbbbbb", %n)
    %p = Construct Tuple(%a, true)
    %w = Construct Struct(Wide)(%p, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %b)
    Return %w

fn @main(%args: [str]) -> ()
  start:
    %k = Apply @len(%args)
    %n = %k + 3
    %w = Apply @make(%n)
    %kept = Project %w.pair
    %l = Construct List(%kept)
    %l2 = Apply @push(%l, %kept)
    %e = %l == %l2
    Apply @print(%e)
    Apply @print(%n)
    Return ()
