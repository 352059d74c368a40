#include <cstdio>
#include <cstdlib>
#include <functional>
#include <vector>

enum class Form { Number, Load, Add, Mul, Div, Rem, Less, Store, Block, If, While };

struct Syntax {
  Form form;
  long number;
  std::vector<Syntax> parts;
};

using Vars = std::vector<long>;
using ExprCode = std::function<long(const Vars &)>;
using StmtCode = std::function<void(Vars &)>;

static ExprCode compile_expr(const Syntax &e);

template <typename Operator> static ExprCode compile_binary(const Syntax &e) {
  return [left = compile_expr(e.parts[0]), right = compile_expr(e.parts[1])](const Vars &vars) -> long {
    long a = left(vars);
    return Operator()(a, right(vars));
  };
}

static ExprCode compile_expr(const Syntax &e) {
  switch (e.form) {
  case Form::Number:
    return [n = e.number](const Vars &) { return n; };
  case Form::Load:
    return [slot = e.number](const Vars &vars) { return vars[slot]; };
  case Form::Add:
    return compile_binary<std::plus<>>(e);
  case Form::Mul:
    return compile_binary<std::multiplies<>>(e);
  case Form::Div:
    return compile_binary<std::divides<>>(e);
  case Form::Rem:
    return compile_binary<std::modulus<>>(e);
  default:
    return compile_binary<std::less<>>(e);
  }
}

static StmtCode compile_stmt(const Syntax &s) {
  switch (s.form) {
  case Form::Store:
    return [slot = s.number, source = compile_expr(s.parts[0])](Vars &vars) { vars[slot] = source(vars); };
  case Form::Block: {
    std::vector<StmtCode> steps;
    for (const Syntax &part : s.parts) steps.push_back(compile_stmt(part));
    return [steps](Vars &vars) {
      for (const StmtCode &step : steps) step(vars);
    };
  }
  case Form::If:
    return [test = compile_expr(s.parts[0]), yes = compile_stmt(s.parts[1]), no = compile_stmt(s.parts[2])](Vars &vars) {
      test(vars) ? yes(vars) : no(vars);
    };
  default:
    return [test = compile_expr(s.parts[0]), step = compile_stmt(s.parts[1])](Vars &vars) {
      while (test(vars)) step(vars);
    };
  }
}

static Syntax program(long limit) {
  auto number = [](long n) { return Syntax{Form::Number, n, {}}; };
  auto node = [](Form form, auto... parts) { return Syntax{form, 0, {parts...}}; };
  auto store = [](const Syntax &variable, const Syntax &value) { return Syntax{Form::Store, variable.number, {value}}; };
  Syntax total{Form::Load, 0, {}}, i{Form::Load, 1, {}}, x{Form::Load, 2, {}};
  Syntax rise = store(x, node(Form::Add, node(Form::Mul, x, number(3)), number(1)));
  Syntax fall = store(x, node(Form::Div, x, number(2)));
  Syntax move = node(Form::If, node(Form::Rem, x, number(2)), rise, fall);
  Syntax tally = store(total, node(Form::Add, total, number(1)));
  Syntax inner = node(Form::While, node(Form::Less, number(1), x), node(Form::Block, move, tally));
  Syntax advance = store(i, node(Form::Add, i, number(1)));
  return node(Form::While, node(Form::Less, i, number(limit)), node(Form::Block, store(x, i), inner, advance));
}

int main(int argc, char **argv) {
  Vars vars(3, 0);
  compile_stmt(program(argc > 1 ? std::atol(argv[1]) : 150000))(vars);
  std::printf("%ld\n", vars[0]);
  std::exit(0);  // Skips the last destructors, as oric does.
}
