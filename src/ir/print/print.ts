/** The IR as text that reads back: printing what was read from a dump gives the same dump. */
import { BUILTINS } from "../builtins/builtins.js";
import { viewAt } from "../c/crossing.js";
import type { Loc } from "../diagnostics/diagnostics.js";
import { addressedName, dataTypeOf, isRoot, lenderOf, operandsOf } from "../edit.js";
import {
  ANY_VARIANT,
  type AnyCall,
  type Block,
  type BlockId,
  type BuiltinCall,
  CALLER,
  type Call,
  type Func,
  type Instr,
  type Literal,
  type MakeClosure,
  type Module,
  NO_VAR,
  type Terminator,
  type Unpack,
  type Var,
} from "../ir.js";
import { byteTable } from "../tables.js";
import { holdsReference } from "../types/type-facts.js";
import { isEnum, type Type, typeTextHiding } from "../types/types.js";
import { floatText, originText, quote } from "./spelling.js";

export interface PrintedLine {
  /** With its indentation. */
  readonly text: string;
  readonly kind: "header" | "attribute" | "label" | "instruction" | "terminator";
  /** A label has the place of its block's first statement. */
  readonly loc: Loc;
  /** Absent for the header and the attributes. */
  readonly block?: BlockId;
}

export function printModule(module: Module): string {
  const parts = [...module.functions.values()].map((fn) => printFunction(fn, module));
  if (module.declarations.length > 0) parts.unshift(module.declarations.join("\n"));
  return `${parts.join("\n\n")}\n`;
}

/** Without a final line end. */
export function printFunction(fn: Func, module: Module): string {
  return printLines(fn, module)
    .map((line) => line.text)
    .join("\n");
}

export function printLines(fn: Func, module: Module): PrintedLine[] {
  return new FunctionPrinter(fn, module).lines();
}

/** What no pass changes about a module. */
interface ModuleFacts {
  /** With no `@main` and no `export`, a plain `fn` would read back as exported. */
  readonly isLibrary: boolean;
  readonly declaredNames: ReadonlySet<string>;
  readonly typeTexts: Map<Type, string>;
  /** The functions printed so far, each with the name that it was given. */
  readonly functionNames: Map<string, string>;
  readonly givenNames: Set<string>;
}

const moduleFacts = new WeakMap<Module, ModuleFacts>();

function factsOf(module: Module): ModuleFacts {
  let facts = moduleFacts.get(module);
  if (!facts) {
    facts = {
      isLibrary: ![...module.functions.values()].some((fn) => isRoot(fn) && fn.linkage !== "library"),
      declaredNames: new Set(module.declarations.map((text) => text.replace(/^extern /, "").split(/[ <]/, 2)[1])),
      typeTexts: new Map(),
      functionNames: new Map(),
      givenNames: new Set(),
    };
    moduleFacts.set(module, facts);
  }
  return facts;
}

/** `single<str>` is printed as `single$str`, with a number if that is taken. It keeps that name in later dumps. */
function printedName(name: string, module: Module): string {
  const { functionNames, givenNames } = factsOf(module);
  let printed = functionNames.get(name);
  if (printed !== undefined) return printed;
  const stem = name.replace(/[^\w$]+$/, "").replace(/[^\w$]+/g, "$$");
  const isTaken = (wanted: string): boolean =>
    givenNames.has(wanted) || (wanted !== name && module.functions.has(wanted));
  printed = stem;
  for (let suffix = givenNames.size; isTaken(printed); suffix++) printed = `${stem}$${suffix}`;
  functionNames.set(name, printed);
  givenNames.add(printed);
  return printed;
}

/** The first holder of a name keeps it; the others, and the nameless, get one that nobody wants. */
function distinctNames(wanted: readonly string[]): string[] {
  const valid = wanted.map((name) => name.replace(/[^\w$]/g, "_"));
  const unclaimed = new Set(valid);
  const taken = new Set(valid);
  const suffixes = new Map<string, number>();
  return valid.map((name) => {
    if (name !== "" && unclaimed.delete(name)) return name;
    const stem = name === "" ? "" : `${name}_`;
    let suffix = suffixes.get(stem) ?? 1;
    while (taken.has(stem + suffix)) suffix++;
    suffixes.set(stem, suffix + 1);
    taken.add(stem + suffix);
    return stem + suffix;
  });
}

/** A literal that is counted keeps its name, so that its counts can be found by it. */
function countedLiterals(fn: Func): Var[] {
  const literals = new Set<Var>();
  for (const { op, args } of fn.managed ? fn.blocks.flatMap((block) => block.instrs) : []) {
    if ((op === "inc" || op === "dec") && fn.vars[args[0]].literal && fn.vars[args[0]].name) literals.add(args[0]);
  }
  return [...literals];
}

/** The vars that the text names, in the order of their definitions: all but the unused, nameless `()` of a call. */
function namedVars(fn: Func): Var[] {
  const used = byteTable(fn.vars.length);
  for (const block of fn.blocks) {
    for (const instr of block.instrs) for (const arg of instr.args) used[arg] = 1;
    for (const arg of operandsOf(block.terminator)) used[arg] = 1;
  }
  const named = fn.params.slice();
  const add = ({ op, dest }: Instr): void => {
    if (dest === NO_VAR) return;
    const isCall = op === "call" || op === "builtin" || op === "callIndirect";
    if (!isCall || used[dest] || fn.vars[dest].name !== "" || fn.vars[dest].type.kind !== "unit") named.push(dest);
  };
  for (const { params, instrs, terminator } of fn.blocks) {
    for (const param of params) named.push(param);
    instrs.forEach(add);
    if (terminator.op === "invoke") add(terminator.call);
  }
  return named;
}

const COLLECTIONS: Partial<Record<Type["kind"], string>> = { list: "List", set: "Set", map: "Map" };

class FunctionPrinter {
  private readonly facts: ModuleFacts;
  private readonly names: (string | undefined)[];
  private readonly labels: string[];
  private readonly literals: Var[];

  constructor(
    private readonly fn: Func,
    private readonly module: Module,
  ) {
    this.facts = factsOf(module);
    this.labels = distinctNames(fn.blocks.map(({ label }) => (/^\D/.test(label) ? label : `bb${label}`)));
    this.names = new Array(fn.vars.length);
    this.literals = countedLiterals(fn);
    const named = namedVars(fn).concat(this.literals);
    distinctNames(named.map((variable) => fn.vars[variable].name)).forEach((name, index) => {
      this.names[named[index]] = `%${name}`;
    });
  }

  lines(): PrintedLine[] {
    const { fn } = this;
    const lines: PrintedLine[] = [{ text: this.header() + originText(fn.loc.origin), kind: "header", loc: fn.loc }];
    for (const name of [...(fn.once ? ["once"] : []), ...this.attributes()])
      lines.push({ text: `  #${name}`, kind: "attribute", loc: fn.loc });
    fn.blocks.forEach((block, id) => {
      const add = (kind: PrintedLine["kind"], text: string, loc: Loc): void => {
        lines.push({ text: `    ${text}${originText(loc.origin)}`, kind, loc, block: id });
      };
      const { loc } = block.instrs[0] ?? block.terminator;
      lines.push({ text: `  ${this.labels[id]}:${this.blockParams(block)}`, kind: "label", loc, block: id });
      for (const variable of id === 0 ? this.literals : []) {
        const { literal, type } = fn.vars[variable];
        if (literal) add("instruction", `${this.binding(variable)} = ${this.literal(literal, type)}`, loc);
      }
      for (const instr of block.instrs) add("instruction", this.dest(instr) + this.instruction(instr), instr.loc);
      add("terminator", this.terminator(block.terminator), block.terminator.loc);
    });
    return lines;
  }

  private header(): string {
    const { fn } = this;
    const isImplied = fn.linkage === "library" || (fn.linkage === "internal" && !this.facts.isLibrary);
    const params = fn.params.map((param, index) => {
      const { type } = fn.vars[param];
      if (viewAt(fn, index)) return this.viewedType(type, index);
      const text = fn.linkage === "extern" ? this.type(type) : this.binding(param);
      return holdsReference(type) ? `${text} [${fn.ownership[index]}]` : text;
    });
    if (fn.linkage === "extern" && fn.c?.fixedCount !== undefined) params.splice(fn.c.fixedCount, 0, "...");
    const symbol = fn.linkage !== "internal" && fn.c?.symbol !== undefined ? ` as ${quote(fn.c.symbol)}` : "";
    const result = this.viewedType(fn.result, fn.params.length);
    return `${isImplied ? "" : `${fn.linkage} `}fn @${printedName(fn.name, this.module)}(${params.join(", ")}) -> ${result}${symbol}`;
  }

  private viewedType(type: Type, index: number): string {
    const view = viewAt(this.fn, index);
    if (view !== "cstr") return this.type(type) + (view ? " [data]" : "");
    return `${this.facts.declaredNames.has(view) ? "#" : ""}${view}${type.kind === "str" ? "" : "?"}`;
  }

  private attributes(): string[] {
    const { managed, linkage, guarantees, params, ownership, vars } = this.fn;
    if (linkage === "extern") return [];
    if (managed) return ["managed", ...guarantees];
    const borrows = params.some((param, index) => ownership[index] === "borrow" && holdsReference(vars[param].type));
    return linkage === "internal" && borrows ? ["inferred", ...guarantees] : guarantees;
  }

  private blockParams(block: Block): string {
    const params = block.params.map((param, index) => {
      const lender = lenderOf(block, index);
      if (lender === NO_VAR) return this.binding(param);
      return `${this.binding(param)} [borrow${lender === CALLER ? "" : ` ${this.operand(lender)}`}]`;
    });
    return params.length > 0 ? ` (${params.join(", ")})` : "";
  }

  private dest({ dest }: Instr): string {
    return dest === NO_VAR || this.names[dest] === undefined ? "" : `${this.binding(dest)} = `;
  }

  private instruction(instr: Instr): string {
    const { args } = instr;
    const arg = (index: number): string => this.operand(args[index]);
    switch (instr.op) {
      case "alias":
        return arg(0);
      case "binary":
        return `${arg(0)} ${instr.operator} ${arg(1)}`;
      case "unary":
        // With no space, `-` and a number would be one literal.
        return `${instr.operator}${this.fn.vars[args[0]].literal ? " " : ""}${arg(0)}`;
      case "select":
        return `Select ${arg(0)} ? ${arg(1)} : ${arg(2)}`;
      case "call":
      case "callIndirect":
        return `Apply${this.call(instr)}${instr.tail ? " [tail]" : ""}`;
      case "builtin":
        if (instr.builtin === "address") return `Address @${addressedName(this.fn, instr)}`;
        return `Apply${this.call(instr)}`;
      case "closure":
        return `PartialApply${this.call(instr)}`;
      case "construct":
        return `Construct ${this.maker(instr.dest, instr.variant)}(${this.operands(args)})`;
      case "reuse":
        return `Reuse ${arg(0)} ${this.maker(instr.dest, instr.variant)}(${this.operands(args.slice(1))})`;
      case "project":
        return `Project ${this.ofVariant(args[0], instr.variant)}.${this.field(args[0], instr.field)}`;
      case "tag":
        return `Project ${this.operand(args[0])}.0`;
      case "inc":
        return `RcInc ${arg(0)} [${instr.strategy}]${instr.count === 1 ? "" : ` x${instr.count}`}`;
      case "dec":
        return `RcDec ${arg(0)} [${instr.strategy}]`;
      case "isShared":
        return `IsShared ${arg(0)}`;
      case "unpack":
        return this.unpack(instr);
      case "setField":
        return `Set ${this.ofVariant(args[0], instr.variant)}.${this.field(args[0], instr.field)} = ${arg(1)}`;
      case "setTag":
        return `SetTag ${this.operand(args[0])}.tag = ${instr.variant}`;
    }
  }

  private terminator(terminator: Terminator): string {
    const operands = this.operands(terminator.args);
    const targets = terminator.targets.map((target) => this.labels[target]);
    switch (terminator.op) {
      case "return":
        return `Return ${operands}`;
      case "jump":
        return `Jump ${targets[0]}${operands === "" ? "" : `(${operands})`}`;
      case "branch":
        return `Branch ${operands} ? ${targets[0]} : ${targets[1]}`;
      case "switch": {
        const arms = targets.map((target, index) => `${terminator.cases[index] ?? "default"} => ${target}`);
        return `Switch ${operands} [${arms.join(", ")}]`;
      }
      case "invoke":
        return `${this.dest(terminator.call)}Invoke${this.call(terminator.call)} normal ${targets[0]} unwind ${targets[1]}`;
      case "resume":
        return "Resume";
      case "unreachable":
        return "Unreachable";
    }
  }

  /** What follows `Apply` or `Invoke`. */
  private call(call: AnyCall | MakeClosure): string {
    const args = call.args.map((arg, index) => {
      const passing = call.passing?.[index];
      return passing && holdsReference(this.fn.vars[arg].type)
        ? `${this.operand(arg)} [${passing}]`
        : this.operand(arg);
    });
    if (call.op === "callIndirect") {
      const closure = call.passing?.[0] === "own" ? args[0] : this.operand(call.args[0]);
      return `Indirect ${closure}(${args.slice(1).join(", ")})`;
    }
    return ` ${this.callee(call)}(${args.join(", ")})`;
  }

  private callee(call: Call | BuiltinCall | MakeClosure): string {
    const { module } = this;
    const builtin = (name: string): string => `${module.functions.has(name) ? "#" : "@"}${name}`;
    if (call.op === "builtin") return builtin(BUILTINS[call.builtin].names[0]);
    const inLibrary = module.library.get(call.callee)?.builtin;
    return inLibrary ? builtin(inLibrary.name) : `@${printedName(call.callee, module)}`;
  }

  private unpack({ dest, args, variant, fields }: Unpack): string {
    const kept = fields.map((field, index) => `${this.field(args[0], field)}: ${this.operand(args[index + 1])}`);
    const list = kept.length > 0 ? `(${kept.join(", ")})` : "";
    return `${dest === NO_VAR ? "Unpack" : "Reset"} ${this.ofVariant(args[0], variant)}${list}`;
  }

  private maker(dest: Var, variant: number): string {
    const { type } = this.fn.vars[dest];
    if (type.kind !== "data") return COLLECTIONS[type.kind] ?? "Tuple";
    const name = type.builtIn ? `#${type.name}` : type.name;
    if (isEnum(type)) return `Variant(${name}.${type.variants[variant].name})`;
    return type.form === "tuple" ? "Tuple" : `Struct(${name})`;
  }

  private ofVariant(value: Var, variant: number): string {
    const { type } = this.fn.vars[value];
    const isNamed = type.kind === "data" && isEnum(type) && variant !== ANY_VARIANT;
    return isNamed ? `${this.operand(value)}.${type.variants[variant].name}` : this.operand(value);
  }

  private field(value: Var, field: number): number {
    return isEnum(dataTypeOf(this.fn, value)) ? field + 1 : field;
  }

  private operands(args: readonly Var[]): string {
    return args.map((arg) => this.operand(arg)).join(", ");
  }

  /** A var that nothing defines is a compiler bug, and a dump is how one hunts it: it is printed, but will not read. */
  private operand(variable: Var): string {
    const { literal, type, name } = this.fn.vars[variable];
    return this.names[variable] ?? (literal ? this.literal(literal, type) : `%${name}?${variable}`);
  }

  private literal(literal: Literal, type: Type): string {
    switch (literal.kind) {
      case "integer":
        if (type.kind === "bool") return literal.value === 0n ? "false" : "true";
        if (type.kind === "char") return quote(String.fromCodePoint(Number(literal.value)), "'");
        return type.kind === "int" ? String(literal.value) : `(${literal.value}: ${this.type(type)})`;
      case "float":
        return type.kind === "float" ? floatText(literal.value) : `(${floatText(literal.value)}: ${this.type(type)})`;
      case "text":
        return quote(literal.value);
      case "variant":
        return type.kind === "data" ? `(${type.variants[literal.variant].name}: ${this.type(type)})` : "()";
      case "hole":
        return `(#hole: ${this.type(type)})`;
    }
  }

  private binding(variable: Var): string {
    return `${this.names[variable]}: ${this.type(this.fn.vars[variable].type)}`;
  }

  private type(type: Type): string {
    let text = this.facts.typeTexts.get(type);
    if (text === undefined) {
      text = typeTextHiding(type, this.facts.declaredNames);
      this.facts.typeTexts.set(type, text);
    }
    return text;
  }
}
