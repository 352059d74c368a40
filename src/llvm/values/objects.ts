/** Structs, tuples and enums: building, reading, taking apart and reusing them. */
import { ANY_VARIANT, type Construct, type Project, type Reuse, type Unpack } from "../../ir/ir.js";
import { immediateFormsOf } from "../../ir/types/immediates.js";
import { boxedLayoutOf, scalarsOf } from "../../ir/types/layout.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import { type DataType, typeText } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import { listLiteral } from "../builtins/lists.js";
import type { Code, Value } from "../functions/code.js";
import type { Step } from "../functions/step.js";
import { cellFields, emptyCollection, reportBug, staticList, staticObject } from "../module/constants.js";
import { copyBytes } from "../module/runtime.js";
import { dropFunction, fieldRepr, needsCode, release, retain } from "./counting.js";
import { buildImmediate, isImmediate } from "./immediates.js";
import { readField, storeCells } from "./memory.js";
import { allocate, free, isShared, packedAlign } from "./storage.js";
import { addressOf, boxedValue, inlineValue, isNotNull, tagOf, variantsWithFields, zeroValue } from "./values.js";

const NO_TOKEN: Value = ["null", "0"];
/** An `Unpack` that leaves more fields than this has the type's drop function release them. */
const MAX_LISTED_FIELDS = { usual: 32, tiny: 0 };

export function emitConstruct(step: Step<Construct>, isStatic: boolean): Value {
  const { code, args, resultType: type } = step;
  const { variant } = step.instr;
  if (type.kind !== "data") {
    if (args.length === 0) return [emptyCollection(code)];
    return [isStatic ? staticList(code, step.argType(0), args) : listLiteral(step)];
  }
  if (!isBoxed(type)) return inlineValue(code, type, variant, args);
  if (args.length === 0) return [boxedValue(code, type, variant, "null")];
  const boxed = (): string =>
    boxedValue(code, type, variant, isStatic ? constantObject(step, variant, args) : newObject(step, variant, args));
  return [step.instr.immediate ? buildImmediate(code, type, variant, args.flat(), boxed) : boxed()];
}

function constantObject({ code, resultType }: Step, variant: number, fields: readonly Value[]): string {
  const cells = boxedLayoutOf(resultType as DataType, variant).fields.flat();
  return staticObject(code, cellFields(code, cells, fields.flat()));
}

function newObject(step: Step, variant: number, fields: readonly Value[]): string {
  const layout = boxedLayoutOf(step.resultType as DataType, variant);
  const home = step.home(step.resultRepr);
  const address = allocate(step.code, home, layout.size, packedAlign(home.storage));
  storeCells(step.code, layout.fields.flat(), fields.flat(), address, "field");
  return address;
}

export function emitProject(step: Step<Project>): Value {
  const { code, resultType } = step;
  const { variant, field, loc } = step.instr;
  const type = step.argType(0) as DataType;
  const [value] = step.args;
  const fits = (candidate: number): boolean => type.variants[candidate].fields[field] === resultType;
  const cases = variant === ANY_VARIANT ? [...type.variants.keys()].filter(fits) : [variant];
  const check = code.unit.options.checked && cases.length < type.variants.length;
  if (cases.length === 1 && !check) return readField(code, type, value, cases[0], field, step.name);
  return code.match(tagOf(code, type, value), cases, check, scalarsOf(resultType), (held) => {
    if (held !== undefined) return readField(code, type, value, held, field);
    reportBug(code, `${loc.file.path}:${loc.line}: Project reads a variant that this ${typeText(type)} does not hold`);
    return [];
  });
}

/** `copyIfShared`: every path reuses the token, so a shared object is copied now and the token is never empty. */
export function emitUnpack(step: Step<Unpack>, keepsMemory: boolean, copyIfShared: boolean): Value {
  const { code } = step;
  const type = step.argType(0) as DataType;
  if (!step.owns(0)) return NO_TOKEN;
  if (step.instr.variant !== ANY_VARIANT) return unpackVariant(step, step.instr.variant, keepsMemory, copyIfShared);
  const cases = variantsWithFields(type);
  const scalars = keepsMemory ? (["ptr", "i64"] as const) : [];
  return code.match(tagOf(code, type, step.args[0]), cases, cases.length < type.variants.length, scalars, (variant) =>
    variant === undefined ? NO_TOKEN : unpackVariant(step, variant, keepsMemory, false),
  );
}

function unpackVariant(step: Step<Unpack>, variant: number, keepsMemory: boolean, copyIfShared: boolean): Value {
  const { code } = step;
  if (!immediateFormsOf(step.argType(0)).has(variant)) return unpackObject(step, variant, keepsMemory, copyIfShared);
  const scalars = keepsMemory ? (["ptr", "i64"] as const) : [];
  const ofObject = (): Value => unpackObject(step, variant, keepsMemory, false);
  return code.choose(isImmediate(code, step.args[0][0]), scalars, () => NO_TOKEN, ofObject);
}

function unpackObject(step: Step<Unpack>, variant: number, keepsMemory: boolean, copyIfShared: boolean): Value {
  const { code, args } = step;
  const type = step.argType(0) as DataType;
  const repr = step.argRepr(0);
  const { storage } = repr;
  const kept = new Set(step.instr.fields);
  const releaseOthers = (): void => {
    for (const field of type.variants[variant].fields.keys()) {
      const part = fieldRepr(repr, variant, field);
      if (!kept.has(field) && needsCode("release", part))
        release(code, part, readField(code, type, args[0], variant, field));
    }
  };
  if (!isBoxed(type) || type.variants[variant].fields.length === 0) {
    releaseOthers();
    return NO_TOKEN;
  }
  const { size } = boxedLayoutOf(type, variant);
  const address = addressOf(code, type, args[0][0], variant);
  const unshared = (): Value => {
    const mostListed = MAX_LISTED_FIELDS[code.unit.options.tinyLimits ? "tiny" : "usual"];
    if (!keepsMemory && type.variants[variant].fields.length - kept.size > mostListed) {
      dropAllBut(code, repr, args[0][0], variant, kept);
      return [address];
    }
    releaseOthers();
    if (!keepsMemory) free(code, storage, address, size, packedAlign(storage));
    return [address];
  };
  const shared = (): Value => {
    for (const [index, field] of step.instr.fields.entries())
      retain(code, fieldRepr(repr, variant, field), args[index + 1]);
    const copy = copyIfShared ? allocate(code, { storage, place: "null" }, size, packedAlign(storage)) : "null";
    if (copyIfShared) copyBytes(code, copy, address, size);
    release(code, repr, args[0]);
    return [copy];
  };
  const [memory] =
    storage.width === 0
      ? unshared()
      : code.choose(isShared(code, storage, address), keepsMemory ? ["ptr"] : [], shared, unshared);
  return [memory, `${size}`];
}

/** For an unshared object. The fields that are kept become holes, whose release does nothing. */
function dropAllBut(code: Code, repr: Repr, object: string, variant: number, kept: ReadonlySet<number>): void {
  if (!needsCode("release", repr)) return;
  const type = repr.type as DataType;
  const { fields } = boxedLayoutOf(type, variant);
  const emptied = [...kept].filter((field) => needsCode("release", fieldRepr(repr, variant, field)));
  const zeros = new Map(
    emptied.flatMap((field) =>
      zeroValue(type.variants[variant].fields[field]).map((zero, index) => [fields[field][index], zero] as const),
    ),
  );
  // A word may be shared with another field's tag, which its release still needs.
  const cells = fields.flat();
  const operands = cells.map((cell) => zeros.get(cell));
  storeCells(code, cells, operands, addressOf(code, type, object, variant), "field");
  code.emit(`call void ${dropFunction(code, repr)}(ptr ${object})`);
}

/** What is known of a token from the `Reset` that made it. */
export interface TokenFacts {
  readonly neverEmpty: boolean;
  /** By field of the new value, whether the memory holds it already. */
  readonly unchanged: readonly boolean[];
}

export function emitReuse(step: Step<Reuse>, facts: TokenFacts, isStatic: boolean): Value {
  const { code } = step;
  const { variant } = step.instr;
  const type = step.resultType as DataType;
  const [token, ...fields] = step.args;
  const [memory, size] = token;
  const layout = boxedLayoutOf(type, variant);
  const anew = (): Value => {
    if (size !== `${layout.size}`) release(code, step.argRepr(0), token);
    return [newObject(step, variant, fields)];
  };
  const inPlace = (): Value => {
    const operands = fields.flatMap((value, field) =>
      value.map((operand) => (facts.unchanged[field] ? undefined : operand)),
    );
    storeCells(code, layout.fields.flat(), operands, memory, "field");
    return [memory];
  };
  let address: Value;
  if (isStatic) {
    release(code, step.argRepr(0), token);
    address = [constantObject(step, variant, fields)];
  } else if (facts.neverEmpty && size === `${layout.size}`) address = inPlace();
  else {
    const fits = code.value(`and i1 ${isNotNull(code, memory)}, ${code.value(`icmp eq i64 ${size}, ${layout.size}`)}`);
    address = code.choose(fits, ["ptr"], inPlace, anew);
  }
  return [boxedValue(code, type, variant, address[0])];
}

export function emitIsShared(step: Step): string {
  const { code } = step;
  const { type, storage } = step.argRepr(0);
  const [[pointer]] = step.args;
  const test = (variant?: number): Value => {
    const address = addressOf(code, type, pointer, variant);
    const ask = (): Value => [isShared(code, storage, address)];
    return variant === undefined ? code.choose(isNotNull(code, address), ["i1"], ask, () => ["1"]) : ask();
  };
  if (type.kind !== "data") return test()[0];
  // By variant, so that LLVM can merge it with the `Switch` and the `Unpack` that usually follow.
  const allocated = variantsWithFields(type).filter((variant) => !immediateFormsOf(type).has(variant));
  return code.match(tagOf(code, type, [pointer]), allocated, allocated.length < type.variants.length, ["i1"], test)[0];
}
