// A kept pointer's word has the tag of a field that is released.
// out: bbb!
// out: 3
type Wide = boxed struct { r: result<str, int>, n0: int, n1: int, n2: int, n3: int, n4: int, n5: int, n6: int, n7: int, n8: int, n9: int, n10: int, n11: int, n12: int, n13: int, n14: int, n15: int, n16: int, n17: int, n18: int, n19: int, n20: int, n21: int, n22: int, n23: int, n24: int, n25: int, n26: int, n27: int, n28: int, n29: int, n30: int, n31: int, n32: int, n33: int, name: str }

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
    %a = Apply @repeat("a", %n)
    %b = Apply @repeat("b", %n)
    %ok: result<str, int> = Construct Variant(Result.Ok)(%a)
    %err: result<str, int> = Construct Variant(Result.Err)(%n)
    %c = %n > 50
    %p = Select %c ? %ok : %err
    %w = Construct Struct(Wide)(%p, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %n, %b)
    Return %w

fn @main(%args: [str]) -> ()
  start:
    %k = Apply @len(%args)
    %n = %k + 3
    %w = Apply @make(%n)
    %kept = Project %w.name
    %t = %kept + "!"
    Apply @print(%t)
    Apply @print(%n)
    Return ()
