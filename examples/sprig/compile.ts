/**
 * Sprig's tree to an oric module. It works out each expression's type, since variables and captures need one, but
 * leaves it to oric's checker to find the types that do not fit. Nothing here is about memory.
 */
import {
  type FunctionBuilder,
  type FunctionOptions,
  literals,
  ModuleBuilder,
  type Operand,
  type Origin,
  types,
  type Variable,
} from "oric";
import { type Arm, type Expr, named, type Param, type Program, SprigError, type Ty } from "./parse.js";
import { BOOL, BUILTINS, functionType, INT, lower, resultOf, TEXT, UNIT } from "./types.js";

interface Typed {
  value: Operand;
  type: Ty;
}

/** A `var` has a `variable`. */
type Local = Typed & { variable?: Variable };
type Of<Kind> = Extract<Expr, { kind: Kind }>;

const NOTHING: Typed = { value: literals.unit, type: UNIT };

export function compileProgram(program: Program): ModuleBuilder {
  const module = new ModuleBuilder();
  for (const { name, variants, at } of program.data) {
    module.enum(name, Object.fromEntries(variants.map((variant) => [variant.name, variant.fields.map(lower)])), { at });
  }
  for (const { name, global, typeParams, params, result, body, at } of program.functions) {
    const compiler = new FunctionCompiler({ program, module, lambdas: 0 }, name, params, {
      at,
      typeParams,
      once: global,
    });
    compiler.fn.result = lower(result);
    compiler.returning(body);
  }
  return module;
}

class FunctionCompiler {
  readonly fn: FunctionBuilder;
  /** What a lambda takes from the function around it, as values of that function. */
  readonly captured: Operand[] = [];
  private readonly scopes: Map<string, Local>[];

  constructor(
    private readonly unit: { program: Program; module: ModuleBuilder; lambdas: number },
    name: string,
    params: readonly Param[],
    private readonly options: FunctionOptions,
    private readonly outer?: FunctionCompiler,
  ) {
    const signature = Object.fromEntries(params.map((param) => [param.name, lower(param.type)]));
    this.fn = unit.module.function(name, signature, types.unit, options);
    this.scopes = [
      new Map(params.map((param) => [param.name, { value: this.fn.params[param.name], type: param.type }])),
    ];
  }

  returning(body: Expr): Ty {
    const { value, type } = this.expression(body);
    this.fn.return(value);
    return type;
  }

  private lookUp(name: string): Local | undefined {
    const local = this.scopes.findLast((scope) => scope.has(name))?.get(name);
    const outside = local ? undefined : this.outer?.lookUp(name);
    if (!outside) return local;
    this.captured.push(outside.value);
    const capture = { value: this.fn.capture(name, lower(outside.type)), type: outside.type };
    this.scopes[0].set(name, capture);
    return capture;
  }

  private scoped(locals: Map<string, Local>, build: () => Typed): Typed {
    this.scopes.push(locals);
    const result = build();
    this.scopes.pop();
    return result;
  }

  /** Compiles an expression's parts, and then comes back to its place for its own instruction. */
  private parts(at: Origin, exprs: readonly Expr[]): Typed[] {
    const parts = exprs.map((expr) => this.expression(expr));
    this.fn.at(at);
    return parts;
  }

  private expression(expr: Expr): Typed {
    const fn = this.fn.at(expr.at);
    switch (expr.kind) {
      case "literal":
        return {
          value: expr.value,
          type: typeof expr.value === "bigint" ? INT : typeof expr.value === "string" ? TEXT : BOOL,
        };
      case "name":
        return this.name(expr);
      case "unary": {
        const [{ value, type }] = this.parts(expr.at, [expr.operand]);
        return { value: fn.unary(expr.operator, value), type };
      }
      case "binary":
        return this.binary(expr);
      case "call":
        return this.call(expr.at, expr.callee, expr.args);
      case "list": {
        const elements = this.parts(expr.at, expr.elements);
        const element = expr.element ?? elements[0]?.type;
        if (!element) throw new SprigError(expr.at, "an empty list is written [of Type]");
        const type: Ty = { kind: "list", element };
        return { value: fn.list(valuesOf(elements), lower(type)), type };
      }
      case "index": {
        const [list, index] = this.parts(expr.at, [expr.list, expr.index]);
        if (list.type.kind !== "list") throw new SprigError(expr.at, "only a list can be indexed");
        return { value: fn.builtin("__index", [list.value, index.value]), type: list.type.element };
      }
      case "lambda":
        return this.lambda(expr);
      case "if":
        return this.choice(expr);
      case "while":
        fn.while(
          () => this.expression(expr.condition).value,
          () => this.expression(expr.body),
        );
        return NOTHING;
      case "match":
        return this.match(expr);
      case "block":
        return this.scoped(new Map(), () => expr.steps.map((step) => this.expression(step)).at(-1) ?? NOTHING);
      case "let": {
        const [{ value, type }] = this.parts(expr.at, [expr.value]);
        const variable = expr.mutable ? fn.variable(expr.name, lower(type), value) : undefined;
        this.scopes.at(-1)?.set(expr.name, { value: variable ?? fn.let(expr.name, value), type, variable });
        return NOTHING;
      }
      case "assign": {
        const variable = this.lookUp(expr.name)?.variable;
        if (!variable) throw new SprigError(expr.at, `${expr.name} is not a var of this function`);
        fn.assign(variable, this.parts(expr.at, [expr.value])[0].value);
        return NOTHING;
      }
    }
  }

  private name(expr: Of<"name">): Typed {
    const local = this.lookUp(expr.name);
    if (local) return local.variable ? { value: this.fn.read(local.variable), type: local.type } : local;
    const target = this.unit.program.functions.find(({ name }) => name === expr.name);
    if (!target || target.global) return this.call(expr.at, expr, []);
    return { value: this.fn.closure(target.name), type: functionType(target.params, target.result) };
  }

  private binary({ at, operator, left, right }: Of<"binary">): Typed {
    // oric's `&&` and `||` evaluate both sides.
    const decided: Expr = { at, kind: "literal", value: operator === "||" };
    if (operator === "&&") return this.choice({ at, kind: "if", condition: left, yes: right, no: decided });
    if (operator === "||") return this.choice({ at, kind: "if", condition: left, yes: decided, no: right });
    const [first, second] = this.parts(at, [left, right]);
    return {
      value: this.fn.binary(first.value, operator, second.value),
      type: /[=<>]/.test(operator) ? BOOL : first.type,
    };
  }

  private call(at: Origin, callee: Expr, argExprs: readonly Expr[]): Typed {
    const { fn } = this;
    if (callee.kind !== "name" || this.lookUp(callee.name)) {
      const [closure, ...args] = this.parts(at, [callee, ...argExprs]);
      if (closure.type.kind !== "function") throw new SprigError(at, "this is not a function");
      return { value: fn.callClosure(closure.value, valuesOf(args)), type: closure.type.result };
    }
    const { name } = callee;
    const args = this.parts(at, argExprs);
    const target = this.unit.program.functions.find((candidate) => candidate.name === name);
    if (target)
      return {
        value: fn.call(name, valuesOf(args)),
        type: resultOf(
          target,
          args.map(({ type }) => type),
        ),
      };
    const data = this.unit.program.data.find(({ variants }) => variants.some((variant) => variant.name === name));
    if (data) return { value: fn.variant(types.named(data.name), name, valuesOf(args)), type: named(data.name) };
    if (!BUILTINS.has(name)) throw new SprigError(at, `${name} is not defined`);
    return {
      value: fn.builtin(name, valuesOf(args)),
      type: BUILTINS.get(name)?.(args.map(({ type }) => type)) ?? UNIT,
    };
  }

  private lambda({ at, params, body }: Of<"lambda">): Typed {
    // A lambda in a generic function has the same type parameters.
    const { typeParams = [] } = this.options;
    const name = `${this.fn.name}$${++this.unit.lambdas}`;
    const inner = new FunctionCompiler(this.unit, name, params, { at, typeParams }, this);
    const result = inner.returning(body);
    inner.fn.result = lower(result);
    return {
      value: this.fn.closure(inner.fn.of(typeParams.map((param) => types.named(param))), inner.captured),
      type: functionType(params, result),
    };
  }

  /** `build` hands the value of each branch to `give`, and they meet in one variable. */
  private merged(build: (give: (branch: Typed) => void) => void): Typed {
    let result: { variable: Variable; type: Ty } | undefined;
    build(({ value, type }) => {
      result ??= { variable: this.fn.variable("result", lower(type)), type };
      this.fn.assign(result.variable, value);
    });
    return result ? { value: this.fn.read(result.variable), type: result.type } : NOTHING;
  }

  private choice({ at, condition, yes, no }: Of<"if">): Typed {
    const [{ value }] = this.parts(at, [condition]);
    return this.merged((give) => {
      const branch = (expr: Expr) => (): void => give(this.expression(expr));
      if (no) this.fn.if(value, branch(yes), branch(no));
      else this.fn.if(value, () => this.expression(yes));
    });
  }

  private match({ at, subject, arms }: Of<"match">): Typed {
    const { fn } = this;
    const [{ value, type }] = this.parts(at, [subject]);
    const variants = this.unit.program.data.find(({ name }) => type.kind === "named" && type.name === name)?.variants;
    if (!variants) throw new SprigError(at, "only a data type can be matched");
    const blocks = arms.map((arm) => fn.block(arm.variant));
    const cases = variants.map(({ name }, tag) => {
      const arm = arms.findIndex(({ variant }) => variant === name || variant === "_");
      if (arm < 0) throw new SprigError(at, `this match has no arm for ${name}`);
      return [tag, blocks[arm]] as const;
    });
    fn.switch(fn.tag(value), cases);
    const done = fn.block("matched");
    return this.merged((give) => {
      arms.forEach((arm, index) => {
        fn.at(arm.at).enter(blocks[index]);
        const fields = arm.variant === "_" ? [] : variants.find(({ name }) => name === arm.variant)?.fields;
        give(this.scoped(this.bindFields(value, arm, fields), () => this.expression(arm.body)));
        fn.jump(done);
      });
      fn.enter(done);
    });
  }

  private bindFields(subject: Operand, { at, variant, names }: Arm, fields: Ty[] | undefined): Map<string, Local> {
    if (fields?.length !== names.length) throw new SprigError(at, `no variant ${variant} has ${names.length} fields`);
    const field = (name: string, index: number): Operand =>
      this.fn.let(name, this.fn.variantField(subject, variant, index));
    return new Map(names.map((name, index) => [name, { value: field(name, index), type: fields[index] }]));
  }
}

function valuesOf(parts: readonly Typed[]): Operand[] {
  return parts.map((part) => part.value);
}
