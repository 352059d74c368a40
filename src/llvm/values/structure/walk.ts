/**
 * What equality and hashing share: a walk over a value's whole structure, in constant stack.
 *
 * The helpers of recursive types pass a depth along. At `MAX_DEPTH` one puts its object on a work list and returns,
 * and the outermost call takes the list up when it is done. Every cycle of types has a pointer on it to stop at.
 */
import { elementLayoutOf, type Scalar, scalarsOf } from "../../../ir/types/layout.js";
import { isBoxed, recursiveGroupOf } from "../../../ir/types/type-facts.js";
import { containedTypes, type DataType, type Type } from "../../../ir/types/types.js";
import type { Code, Value } from "../../functions/code.js";
import { callHelper, defineHelper, type Helper } from "../../functions/helpers.js";
import { callRuntime, zeroBytes } from "../../module/runtime.js";
import { lengthOf, loadElement, slotAt } from "../memory.js";
import { isNotNull, variantsWithFields } from "../values.js";

const MAX_DEPTH = 64;
/** The runtime's `OriWalk`. Its first word is null until something is put off. */
const WORK_LIST_BYTES = 24;

/** The work list and the depth, inside the helper of a recursive type. */
export type Nesting = readonly [list: string, depth: string] | undefined;

/** One kind of walk. Its operands are some values of one type, and it folds them into a 64-bit state. */
export interface Walk {
  readonly purpose: string;
  /** How many values are walked side by side: one or two. */
  readonly sides: number;
  /** The runtime function that takes up the work list. */
  readonly finish: "ori_walk_while" | "ori_walk_all";
  /** Gives the new state, unless it has returned that already. */
  visit(code: Code, type: Type, state: string, sides: readonly Value[], nesting: Nesting): string;
}

export function isCompound(type: Type): boolean {
  return type.kind === "str" || type.kind === "data" || containedTypes(type).length > 0;
}

export function helperName(purpose: string, type: Type): string {
  return `${purpose}.${type.kind === "data" ? type.name : type.kind}.${type.id}`;
}

/** Calls the helper that walks a compound type. */
export function walkValue(code: Code, walk: Walk, type: Type, state: string, sides: Value[], nesting: Nesting): string {
  const name = helperName(walk.purpose, type);
  const operands = [state, ...sides.flat()];
  const isRecursive = recursiveGroupOf(type).length > 0;
  if (isRecursive && nesting) return callHelper(code, `${name}.nested`, [...nesting, ...operands], nested(walk, type));
  return callHelper(code, name, operands, {
    params: operandScalars(walk, type),
    result: "i64",
    body: (inner, params) =>
      isRecursive
        ? walkFromTop(inner, walk, type, params)
        : walk.visit(inner, type, params[0], splitSides(walk, params.slice(1)), undefined),
  });
}

function operandScalars({ sides }: Walk, type: Type): Scalar[] {
  return ["i64", ...Array.from({ length: sides }, () => scalarsOf(type)).flat()];
}

export function splitSides({ sides }: Pick<Walk, "sides">, operands: Value): Value[] {
  const width = operands.length / sides;
  return Array.from({ length: sides }, (_, side) => operands.slice(side * width, (side + 1) * width));
}

function walkFromTop(code: Code, walk: Walk, type: Type, [start, ...operands]: Value): string {
  const list = code.alloca(WORK_LIST_BYTES, "work");
  zeroBytes(code, list, WORK_LIST_BYTES);
  const state = walkValue(code, walk, type, start, splitSides(walk, operands), [list, "0"]);
  const finish = (): Value => [callRuntime(code, walk.finish, [list, state])];
  return code.choose(isNotNull(code, code.value(`load ptr, ptr ${list}`)), ["i64"], finish, () => [state], true)[0];
}

function nested(walk: Walk, type: Type): Helper {
  return {
    params: ["ptr", "i64", ...operandScalars(walk, type)],
    result: "i64",
    body(code, [list, depth, state, ...operands]): string {
      const sides = splitSides(walk, operands);
      if (type.kind === "data" && !isBoxed(type)) return walk.visit(code, type, state, sides, [list, depth]);
      const putOff = (): void => {
        callRuntime(code, "ori_walk_defer", [list, resumption(code, walk, type), operands[0], operands[1] ?? "null"]);
        code.end(`ret i64 ${state}`);
      };
      code.when(code.value(`icmp eq i64 ${depth}, ${MAX_DEPTH}`), putOff, true);
      return walk.visit(code, type, state, sides, [list, code.value(`add i64 ${depth}, 1`)]);
    },
  };
}

/** What the runtime calls for an entry of the work list. */
function resumption(code: Code, walk: Walk, type: Type): string {
  return defineHelper(code.unit, `${helperName(walk.purpose, type)}.resume`, {
    params: ["ptr", "i64", "ptr", "ptr"],
    result: "i64",
    body: (inner, [list, state, ...objects]) =>
      walkValue(inner, walk, type, state, splitSides(walk, objects.slice(0, walk.sides)), [list, "0"]),
  });
}

/** The length of a list, and how many of its elements are worth a visit: none if they take no memory. */
export function elementCounts(code: Code, element: Type, list: string): [length: string, visited: string] {
  const { size } = elementLayoutOf(element);
  const length = lengthOf(code, list, size);
  return [length, size === 0 ? "0" : length];
}

export function elementAt(code: Code, element: Type, list: string, index: string): Value {
  return loadElement(code, element, slotAt(code, list, index, elementLayoutOf(element).size));
}

/** Visits the fields of the variant `tag`. The tail, the last one of the type itself, comes after the others. */
export function forEachField(
  code: Code,
  type: DataType,
  tag: string,
  visit: (variant: number, field: number, isTail: boolean) => void,
): void {
  const cases = variantsWithFields(type);
  code.match(tag, cases, cases.length < type.variants.length, [], (variant) => {
    if (variant === undefined) return [];
    const { fields } = type.variants[variant];
    const tail = fields.lastIndexOf(type);
    for (const field of fields.keys()) if (field !== tail) visit(variant, field, false);
    if (tail >= 0) visit(variant, tail, true);
    return [];
  });
}
