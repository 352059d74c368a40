// Exits do not put off the release of a value that holds the same list as the one which they hand on.
// stat: copies == 0
// out: 1
type A = struct { xs: [int], n: int }
type B = struct { xs: [int], s: str }
fn @bump(%b: B) -> int
  start:
    %xs = Project %b.0
    %ys = Apply @set(%xs, 0, 7)
    %v = Apply @__index(%ys, 1)
    %big = %v > 5
    Branch %big ? again : out
  again:
    %c = Construct Struct(B)(%ys, "c")
    %w = Apply @bump(%c)
    %u = %w + 1
    Return %u
  out:
    Return %v

fn @f(%k: int) -> int
  start:
    %m = %k + 100000
    %xs = Apply @filled(%m, 1)
    %a = Construct Struct(A)(%xs, %k)
    %a2 = Apply @id(%a, %k)
    %b = Construct Struct(B)(%xs, "b")
    %b2 = Apply @id(%b, %k)
    %k0 = %k + 0
    %s0 = Apply @str(%k0)
    %k1 = %k + 1
    %s1 = Apply @str(%k1)
    %k2 = %k + 2
    %s2 = Apply @str(%k2)
    %k3 = %k + 3
    %s3 = Apply @str(%k3)
    %k4 = %k + 4
    %s4 = Apply @str(%k4)
    %k5 = %k + 5
    %s5 = Apply @str(%k5)
    %k6 = %k + 6
    %s6 = Apply @str(%k6)
    %k7 = %k + 7
    %s7 = Apply @str(%k7)
    %k8 = %k + 8
    %s8 = Apply @str(%k8)
    %k9 = %k + 9
    %s9 = Apply @str(%k9)
    %c0 = %k == 0
    Branch %c0 ? e0 : n0
  e0:
    %r0 = Apply @bump(%b2)
    %q0 = %r0 + 0
    Return %q0
  n0:
    %c1 = %k == 1
    Branch %c1 ? e1 : n1
  e1:
    %r1 = Apply @bump(%b2)
    %q1 = %r1 + 1
    Return %q1
  n1:
    %c2 = %k == 2
    Branch %c2 ? e2 : n2
  e2:
    %r2 = Apply @bump(%b2)
    %q2 = %r2 + 2
    Return %q2
  n2:
    %c3 = %k == 3
    Branch %c3 ? e3 : n3
  e3:
    %r3 = Apply @bump(%b2)
    %q3 = %r3 + 3
    Return %q3
  n3:
    %c4 = %k == 4
    Branch %c4 ? e4 : n4
  e4:
    %r4 = Apply @bump(%b2)
    %q4 = %r4 + 4
    Return %q4
  n4:
    %c5 = %k == 5
    Branch %c5 ? e5 : n5
  e5:
    %r5 = Apply @bump(%b2)
    %q5 = %r5 + 5
    Return %q5
  n5:
    %c6 = %k == 6
    Branch %c6 ? e6 : n6
  e6:
    %r6 = Apply @bump(%b2)
    %q6 = %r6 + 6
    Return %q6
  n6:
    %c7 = %k == 7
    Branch %c7 ? e7 : n7
  e7:
    %r7 = Apply @bump(%b2)
    %q7 = %r7 + 7
    Return %q7
  n7:
    %c8 = %k == 8
    Branch %c8 ? e8 : n8
  e8:
    %r8 = Apply @bump(%b2)
    %q8 = %r8 + 8
    Return %q8
  n8:
    %c9 = %k == 9
    Branch %c9 ? e9 : n9
  e9:
    %r9 = Apply @bump(%b2)
    %q9 = %r9 + 9
    Return %q9
  n9:
    Apply @print(%s0)
    Apply @print(%s1)
    Apply @print(%s2)
    Apply @print(%s3)
    Apply @print(%s4)
    Apply @print(%s5)
    Apply @print(%s6)
    Apply @print(%s7)
    Apply @print(%s8)
    Apply @print(%s9)
    %a3 = Apply @id(%a2, %k)
    %z = Project %a3.0
    %l = Apply @len(%z)
    Return %l

fn @id<T>(%x: T, %k: int) -> T
  start:
    %neg = %k < 0
    Branch %neg ? again : out
  again:
    %k2 = %k + 1
    %y = Apply @id(%x, %k2)
    Apply @print(%k)
    Return %y
  out:
    Return %x

fn @main(%args: [str]) -> ()
  start:
    %k = Apply @len(%args)
    %r = Apply @f(%k)
    Apply @print(%r)
    Return ()
