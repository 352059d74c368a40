// Nodes are shared freely and never freed.
#include <algorithm>
#include <cstdio>
#include <cstdlib>

enum class Kind { Var, Val, Add, Mul };

struct Node {
  Kind kind;
};
using Expr = const Node *;
struct Leaf : Node {
  long value;
};
struct Binary : Node {
  Expr left, right;
};

static Expr constant(long value) { return new Leaf{{Kind::Val}, value}; }
static Expr binary(Kind kind, Expr left, Expr right) { return new Binary{{kind}, left, right}; }
static long value(Expr e) { return static_cast<const Leaf *>(e)->value; }
static Expr left(Expr e) { return static_cast<const Binary *>(e)->left; }
static Expr right(Expr e) { return static_cast<const Binary *>(e)->right; }
static bool is_leaf(Expr e) { return e->kind == Kind::Var || e->kind == Kind::Val; }
static long combine(Kind kind, long a, long b) { return kind == Kind::Add ? a + b : a * b; }

static Expr generate(long depth, long seed) {
  if (depth <= 0) return seed == 0 ? new Leaf{{Kind::Var}, 1} : constant(seed);
  return binary(Kind::Add, generate(depth - 1, seed + 1), generate(depth - 1, std::max(seed - 1, 0L)));
}

static long evaluate(Expr e) {
  if (is_leaf(e)) return e->kind == Kind::Val ? value(e) : 0;
  return combine(e->kind, evaluate(left(e)), evaluate(right(e)));
}

static Expr append(Kind kind, Expr a, Expr b) {
  return a->kind == kind ? binary(kind, left(a), append(kind, right(a), b)) : binary(kind, a, b);
}

static Expr reassociate(Expr e) { return is_leaf(e) ? e : append(e->kind, reassociate(left(e)), reassociate(right(e))); }

static Expr fold_constants(Expr e) {
  if (is_leaf(e)) return e;
  Kind kind = e->kind;
  Expr a = fold_constants(left(e));
  Expr b = fold_constants(right(e));
  if (a->kind == Kind::Val) {
    auto merged = [&](Expr other) { return constant(combine(kind, value(a), value(other))); };
    if (b->kind == Kind::Val) return merged(b);
    if (b->kind == kind && right(b)->kind == Kind::Val) return binary(kind, merged(right(b)), left(b));
    if (b->kind == kind && left(b)->kind == Kind::Val) return binary(kind, merged(left(b)), right(b));
  }
  return binary(kind, a, b);
}

int main(int argc, char **argv) {
  Expr e = generate(argc > 1 ? std::atol(argv[1]) : 20, 1);
  long before = evaluate(e);
  long after = evaluate(fold_constants(reassociate(e)));
  std::printf("%ld\n%ld\n", before, after);
  std::exit(0);  // Skips the last destructors, as oric does.
}
