// A stack machine whose values are a std::variant.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <variant>
#include <vector>

struct Pair;
using Value = std::variant<std::monostate, int64_t, bool, std::shared_ptr<Pair>>;
struct Pair {
  Value head, tail;
};
enum Kind : uint8_t { Const, Empty, Load, Store, Add, Less, Cons, Head, Tail, IsNil, Jump, Unless, Halt };
struct Op {
  Kind kind;
  int64_t operand = 0;
};

static int64_t number(const Value &value) {
  auto n = std::get_if<int64_t>(&value);
  return n ? *n : 0;
}

static Value part(const Value &value, Value Pair::*which) {
  auto pair = std::get_if<std::shared_ptr<Pair>>(&value);
  return pair ? (**pair).*which : Value{};
}

static int64_t run(const std::vector<Op> &code) {
  std::vector<Value> stack, locals(4);
  auto pop = [&] {
    Value value = std::move(stack.back());
    stack.pop_back();
    return value;
  };
  for (size_t pc = 0;;) {
    const Op &op = code[pc++];
    switch (op.kind) {
    case Const: stack.emplace_back(op.operand); break;
    case Empty: stack.emplace_back(); break;
    case Load: stack.push_back(locals[op.operand]); break;
    case Store: locals[op.operand] = pop(); break;
    case Add: {
      int64_t b = number(pop());
      stack.back() = number(stack.back()) + b;
      break;
    }
    case Less: {
      int64_t b = number(pop());
      stack.back() = number(stack.back()) < b;
      break;
    }
    case Cons: {
      Value b = pop();
      stack.back() = std::make_shared<Pair>(Pair{std::move(stack.back()), std::move(b)});
      break;
    }
    case Head: stack.back() = part(stack.back(), &Pair::head); break;
    case Tail: stack.back() = part(stack.back(), &Pair::tail); break;
    case IsNil: stack.back() = stack.back().index() == 0; break;
    case Jump: pc = op.operand; break;
    case Unless: {
      Value test = pop();
      auto truth = std::get_if<bool>(&test);
      if (!truth || !*truth) pc = op.operand;
      break;
    }
    case Halt: return number(stack.back());
    }
  }
}

int main(int argc, char **) {
  int64_t rounds = argc > 1 ? 500 : 100000;
  std::vector<Op> code = {
      {Const, 0}, {Store, 0}, {Const, 0}, {Store, 1},
      {Load, 0}, {Const, rounds}, {Less}, {Unless, 45},
      {Empty}, {Store, 2}, {Const, 0}, {Store, 3},
      {Load, 3}, {Const, 50}, {Less}, {Unless, 25},
      {Load, 3}, {Load, 2}, {Cons}, {Store, 2}, {Load, 3}, {Const, 1}, {Add}, {Store, 3}, {Jump, 12},
      {Load, 2}, {IsNil}, {Unless, 33},
      {Load, 0}, {Const, 1}, {Add}, {Store, 0}, {Jump, 4},
      {Load, 1}, {Load, 2}, {Head}, {Add}, {Load, 0}, {Add}, {Store, 1}, {Load, 2}, {Tail}, {Store, 2}, {Jump, 25}, {Halt},
      {Load, 1}, {Halt},
  };
  printf("%ld\n", run(code));
  std::exit(0);  // Skips the last destructors, as oric does.
}
