/** The types that each statement of the in-memory IR must have. Each function says what is wrong, if anything. */

import { SWITCHED } from "../../check/types/traits.js";
import { BUILTINS, type Pattern } from "../../ir/builtins/builtins.js";
import { isCallLike } from "../../ir/effects.js";
import { ANY_VARIANT, type Func, type Instr, type Module, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import { isEnum, type Type, typeText } from "../../ir/types/types.js";

type Fault = string | undefined;

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);
const WITHOUT_RESULT = new Set<Instr["op"]>(["inc", "dec", "setField", "setTag"]);

export function instrTypeFault(module: Module, fn: Func, instr: Instr): Fault {
  if (instr.op !== "unpack" && (instr.dest === NO_VAR) !== WITHOUT_RESULT.has(instr.op)) return "has the wrong result";
  if (isCallLike(instr) && instr.passing && instr.passing.length !== instr.args.length) {
    return "has not one tag for each argument";
  }
  const operands = instr.dest === NO_VAR ? instr.args : [...instr.args, instr.dest];
  const given = operands.map((operand) => fn.vars[operand].type);
  if (instr.op === "builtin") {
    const { params, result } = BUILTINS[instr.builtin];
    const fits = matchAll([...params, result], given, new Map());
    return fits ? undefined : `${instr.builtin} does not fit (${given.map(typeText).join(", ")})`;
  }
  const expected = signatureOf(module, instr, given);
  return expected ? mismatch(fn, operands, expected) : `does not fit (${given.map(typeText).join(", ")})`;
}

export function terminatorTypeFault(module: Module, fn: Func, { op, args, targets }: Terminator): Fault {
  switch (op) {
    case "return":
      return mismatch(fn, args, [fn.result]);
    case "jump":
      return mismatch(fn, args, typesOf(fn, fn.blocks[targets[0]].params));
    case "branch":
      return mismatch(fn, args, [module.types.bool]);
    case "switch":
      return args.length === 1 && SWITCHED.includes(fn.vars[args[0]].type.kind) ? undefined : "needs one whole number";
    default:
      return mismatch(fn, args, []);
  }
}

function typesOf(fn: Func, variables: readonly Var[]): Type[] {
  return variables.map((variable) => fn.vars[variable].type);
}

/** No value has the type `never`, so code that handles one cannot run, and it fits anywhere. */
function fits(given: Type, expected: Type): boolean {
  return given === expected || given.kind === "never" || expected.kind === "never";
}

function mismatch(fn: Func, operands: readonly Var[], expected: readonly Type[]): Fault {
  if (operands.length !== expected.length) return `has ${operands.length} operands, not ${expected.length}`;
  const given = typesOf(fn, operands);
  const wrong = given.findIndex((type, index) => !fits(type, expected[index]));
  return wrong < 0 ? undefined : `has ${typeText(given[wrong])} where ${typeText(expected[wrong])} belongs`;
}

/** The types of the arguments and then the result, taking from `given` those that the rest follow from. */
function signatureOf(module: Module, instr: Instr, given: readonly Type[]): readonly Type[] | undefined {
  const { types } = module;
  const [first] = given;
  const last = given[given.length - 1];
  switch (instr.op) {
    case "alias":
    case "unary":
      return [last, last];
    case "binary":
      return [first, first, COMPARISONS.has(instr.operator) ? types.bool : first];
    case "select":
      return [types.bool, last, last, last];
    case "call":
    case "closure": {
      const callee = module.functions.get(instr.callee) ?? module.library.get(instr.callee);
      if (!callee) return undefined;
      const params = typesOf(callee, callee.params);
      if (instr.op === "call") return [...params, callee.result];
      return [...params.slice(0, instr.args.length), types.closure(params.slice(instr.args.length), callee.result)];
    }
    case "callIndirect":
      return first.kind === "closure" ? [first, ...first.params, first.result] : undefined;
    case "construct":
    case "reuse": {
      const token = instr.op === "reuse" ? [types.token] : [];
      const fields = partsOf(last, instr.variant, instr.args.length - token.length);
      return fields && [...token, ...fields, last];
    }
    case "project":
    case "setField": {
      const field = fieldOf(first, instr.variant, instr.field, last);
      return field && [first, field];
    }
    case "unpack": {
      const kept = instr.fields.flatMap((field, i) => fieldOf(first, instr.variant, field, given[i + 1]) ?? []);
      return [first, ...kept, ...(instr.dest === NO_VAR ? [] : [types.token])];
    }
    case "tag":
      return isEnum(first) ? [first, types.int] : undefined;
    case "isShared":
      return [first, types.bool];
    case "inc":
      return instr.count >= 1 ? [first] : undefined;
    default:
      return [first];
  }
}

function partsOf(type: Type, variant: number, count: number): readonly Type[] | undefined {
  if (type.kind === "data") return type.variants[variant]?.fields;
  if (type.kind === "list" || type.kind === "set") return new Array<Type>(count).fill(type.element);
  if (type.kind !== "map" || count % 2 !== 0) return undefined;
  return Array.from({ length: count }, (_, index) => (index % 2 === 0 ? type.key : type.value));
}

function fieldOf(type: Type, variant: number, field: number, claimed: Type): Type | undefined {
  if (type.kind !== "data") return undefined;
  if (variant !== ANY_VARIANT) return type.variants[variant]?.fields[field];
  return type.variants.some(({ fields }) => fields[field] === claimed) ? claimed : undefined;
}

function matchAll(patterns: readonly Pattern[], given: readonly Type[], bound: Map<Pattern, Type>): boolean {
  return patterns.length === given.length && patterns.every((pattern, index) => match(pattern, given[index], bound));
}

function match(pattern: Pattern, type: Type, bound: Map<Pattern, Type>): boolean {
  if (type.kind === "never") return true;
  if (pattern === "T" || pattern === "U") {
    if (!bound.has(pattern)) bound.set(pattern, type);
    return bound.get(pattern) === type;
  }
  if (typeof pattern === "string") return type.kind === pattern;
  if (type.kind === "data") return type.form === pattern.kind && matchAll(pattern.args, type.args, bound);
  if (type.kind !== pattern.kind) return false;
  if (type.kind === "closure") return matchAll(pattern.args, [...type.params, type.result], bound);
  return matchAll(pattern.args, type.kind === "map" ? [type.key, type.value] : [type.element], bound);
}
