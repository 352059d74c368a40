// A type checker whose types are shared, whose terms are owned, and whose scopes are on the stack.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>

struct Node;
enum class Sort { Whole, Truth, Arrow, Both, Wrong };
struct Type {
  Sort sort;
  std::shared_ptr<const Node> parts = nullptr;
};
struct Node {
  Type first, second;
};

static Type compound(Sort sort, Type first, Type second) {
  return {sort, std::make_shared<const Node>(Node{std::move(first), std::move(second)})};
}

static bool operator==(const Type &a, const Type &b) {
  return a.sort == b.sort && (a.parts == b.parts || (a.parts->first == b.parts->first && a.parts->second == b.parts->second));
}

enum Kind { Literal, Name, Lambda, Call, Let, Plus, Less, Choice, Tuple, First };
struct Term;
using Owned = std::unique_ptr<Term>;
struct Term {
  Kind kind;
  Owned a, b, c;
  std::string name;
  Type type{Sort::Wrong};
  int64_t number = 0;
};
struct Scope {
  const std::string &name;
  const Type &type;
  const Scope *outer;
};

static Type type_of(const Term &term, const Scope *scope) {
  auto is = [&](const Owned &part, Sort sort) { return type_of(*part, scope).sort == sort; };
  switch (term.kind) {
  case Literal: return {Sort::Whole};
  case Name:
    for (; scope; scope = scope->outer)
      if (scope->name == term.name) return scope->type;
    break;
  case Lambda: {
    Scope inner{term.name, term.type, scope};
    return compound(Sort::Arrow, term.type, type_of(*term.a, &inner));
  }
  case Call: {
    Type callee = type_of(*term.a, scope);
    if (callee.sort == Sort::Arrow && type_of(*term.b, scope) == callee.parts->first) return callee.parts->second;
    break;
  }
  case Let: {
    Type type = type_of(*term.a, scope);
    Scope inner{term.name, type, scope};
    return type_of(*term.b, &inner);
  }
  case Plus:
  case Less:
    if (is(term.a, Sort::Whole) && is(term.b, Sort::Whole)) return {term.kind == Plus ? Sort::Whole : Sort::Truth};
    break;
  case Choice: {
    Type type = type_of(*term.b, scope);
    if (is(term.a, Sort::Truth) && type_of(*term.c, scope) == type) return type;
    break;
  }
  case Tuple: return compound(Sort::Both, type_of(*term.a, scope), type_of(*term.b, scope));
  case First: {
    Type pair = type_of(*term.a, scope);
    if (pair.sort == Sort::Both) return pair.parts->first;
  }
  }
  return {Sort::Wrong};
}

static Owned make(Kind kind, Owned a = {}, Owned b = {}, Owned c = {}) {
  return Owned(new Term{kind, std::move(a), std::move(b), std::move(c), {}});
}

static Owned named(Kind kind, std::string name, Owned a = {}, Owned b = {}, Type type = {Sort::Wrong}) {
  return Owned(new Term{kind, std::move(a), std::move(b), {}, std::move(name), std::move(type)});
}

static Owned literal(int64_t number) {
  Owned term = make(Literal);
  term->number = number;
  return term;
}

static Owned term(int depth, int64_t seed) {
  int64_t next = seed * 48271 % 2147483647, other = next * 16807 % 2147483647;
  if (depth == 0) return next % 2 == 0 ? literal(next) : named(Name, "v0");
  std::string name = "v" + std::to_string(depth);
  Owned left = term(depth - 1, next), right = term(depth - 1, other);
  switch (next % 5) {
  case 0: return make(Plus, std::move(left), std::move(right));
  case 1: return named(Let, name, std::move(left), make(Plus, named(Name, name), std::move(right)));
  case 2:
    return make(Call,
                named(Lambda, name, make(Plus, make(First, named(Name, name)), std::move(left)), {},
                      compound(Sort::Both, {Sort::Whole}, {Sort::Truth})),
                make(Tuple, std::move(right), make(Less, literal(1), named(Name, "v0"))));
  case 3: return make(Choice, make(Less, named(Name, "v0"), literal(next)), std::move(left), std::move(right));
  default: return make(First, make(Tuple, std::move(left), named(Lambda, name, std::move(right), {}, {Sort::Whole})));
  }
}

int main(int argc, char **) {
  int64_t right = 0;
  for (int seed = argc > 1 ? 1 : 40; seed > 0; seed--) {
    Owned program = named(Lambda, "v0", make(Plus, term(12, seed)), {}, {Sort::Whole});
    for (int round = 0; round < 50; round++) {
      program->a->b = literal(round);
      if (type_of(*program, nullptr) == compound(Sort::Arrow, {Sort::Whole}, {Sort::Whole})) right += seed;
    }
  }
  printf("%ld\n", right);
  std::exit(0);  // Skips the last destructors, as oric does.
}
