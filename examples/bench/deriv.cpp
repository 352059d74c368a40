// Nodes are shared freely and never freed.
#include <cstdio>
#include <cstdlib>
#include <string>

enum class Kind { Val, Var, Add, Mul, Pow, Ln };

struct Node {
  Kind kind;
};
using Expr = const Node *;
struct Val : Node {
  long value;
};
struct Var : Node {
  std::string name;
};
struct Unary : Node {
  Expr operand;
};
struct Binary : Node {
  Expr left, right;
};

static Expr constant(long value) { return new Val{{Kind::Val}, value}; }
static Expr binary(Kind kind, Expr left, Expr right) { return new Binary{{kind}, left, right}; }
static long value(Expr e) { return static_cast<const Val *>(e)->value; }
static Expr operand(Expr e) { return static_cast<const Unary *>(e)->operand; }
static Expr left(Expr e) { return static_cast<const Binary *>(e)->left; }
static Expr right(Expr e) { return static_cast<const Binary *>(e)->right; }
static bool is_constant(Expr e) { return e->kind == Kind::Val; }
static bool is(Expr e, long n) { return is_constant(e) && value(e) == n; }

static Expr add(Expr a, Expr b) {
  if (is_constant(a) && is_constant(b)) return constant(value(a) + value(b));
  if (is(a, 0)) return b;
  if (is(b, 0)) return a;
  if (is_constant(b)) return add(b, a);
  if (b->kind == Kind::Add && is_constant(left(b))) {
    if (is_constant(a)) return add(constant(value(a) + value(left(b))), right(b));
    return add(left(b), add(a, right(b)));
  }
  if (a->kind == Kind::Add) return add(left(a), add(right(a), b));
  return binary(Kind::Add, a, b);
}

static Expr mul(Expr a, Expr b) {
  if (is_constant(a) && is_constant(b)) return constant(value(a) * value(b));
  if (is(a, 0)) return a;
  if (is(b, 0) || is(a, 1)) return b;
  if (is(b, 1)) return a;
  if (is_constant(b)) return mul(b, a);
  if (b->kind == Kind::Mul && is_constant(left(b))) {
    if (is_constant(a)) return mul(constant(value(a) * value(left(b))), right(b));
    return mul(left(b), mul(a, right(b)));
  }
  if (a->kind == Kind::Mul) return mul(left(a), mul(right(a), b));
  return binary(Kind::Mul, a, b);
}

static long integer_power(long base, long exponent) {
  long result = 1;
  for (; exponent > 0; exponent--) result *= base;
  return result;
}

static Expr power(Expr a, Expr b) {
  if (is_constant(a) && is_constant(b)) return constant(integer_power(value(a), value(b)));
  if (is(b, 0)) return constant(1);
  if (is(b, 1) || is(a, 0)) return a;
  return binary(Kind::Pow, a, b);
}

static Expr ln(Expr a) { return is(a, 1) ? constant(0) : new Unary{{Kind::Ln}, a}; }

static Expr derive(const std::string &x, Expr e) {
  switch (e->kind) {
  case Kind::Val:
    return constant(0);
  case Kind::Var:
    return constant(static_cast<const Var *>(e)->name == x ? 1 : 0);
  case Kind::Add:
    return add(derive(x, left(e)), derive(x, right(e)));
  case Kind::Mul:
    return add(mul(left(e), derive(x, right(e))), mul(right(e), derive(x, left(e))));
  case Kind::Pow: {
    Expr f = left(e), g = right(e);
    return mul(power(f, g), add(mul(mul(g, derive(x, f)), power(f, constant(-1))), mul(ln(f), derive(x, g))));
  }
  default:
    return mul(derive(x, operand(e)), power(operand(e), constant(-1)));
  }
}

static long leaves(Expr e) {
  if (e->kind == Kind::Val || e->kind == Kind::Var) return 1;
  return e->kind == Kind::Ln ? leaves(operand(e)) : leaves(left(e)) + leaves(right(e));
}

int main(int argc, char **argv) {
  long n = argc > 1 ? std::atol(argv[1]) : 10;
  Expr x = new Var{{Kind::Var}, "x"};
  Expr e = power(x, x);
  for (long step = 1; step <= n; step++) {
    e = derive("x", e);
    std::printf("%ld count: %ld\n", step, leaves(e));
  }
  std::puts("done");
  std::exit(0);  // Skips the last destructors, as oric does.
}
