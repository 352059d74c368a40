/** The methods that are written for one type at a time: a type's own, found by its type, and those that Ori derives. */

import { rowsNamed } from "../../check/instructions/builtins.js";
import type { Derived, UnmetCall } from "../../check/library/library.js";
import { shown } from "../../check/types/traits.js";
import { counted } from "../../ir/diagnostics/reporter.js";
import { isIterator } from "../../ir/types/iterators.js";
import { isFloat, numberFormatOf } from "../../ir/types/numbers.js";
import type { DataType, Type } from "../../ir/types/types.js";
import { ONE_TUPLE } from "../forms/one-tuples.js";
import { emptyValue, structuralCompare, structuralEquals, structuralHash } from "./structural.js";
import { innerText, wholeText } from "./text.js";
import { isFunctionInstance, isUserType, type UserTypes } from "./user-types.js";
import { derived, forwarding } from "./writing.js";

type Rule = (call: UnmetCall, users: UserTypes) => Derived | undefined;

function hasFields(type: Type): type is DataType {
  return type.kind === "data" && !isIterator(type);
}

const equals: Rule = ({ args: [type], program: { signatures, types } }, users) => {
  const own = users.ownEquality(signatures, type);
  if (own) return forwarding("equals", [type, type], types.table.bool, own, true);
  if (type.kind === "set" || !users.holdsOwnEquality(signatures, type))
    return derived("equals", [type], "(%a: T0, %b: T0) -> bool", ["%equal = %a == %b", "Return %equal"]);
  if (hasFields(type)) return structuralEquals(type, types.variantsOf(type));
  return forwarding("equals", [type, type], types.table.bool, "equal_parts");
};

const hash: Rule = ({ args: [type], program }, { inferred }) => {
  if (numberFormatOf(type)) {
    const widened = isFloat(type) ? "%wide = Apply @float(%x)" : "%wide: int = Apply @truncate(%x)";
    return derived("hash", [type], "(%x: T0) -> int", [widened, "%hash = Apply @hash(%wide)", "Return %hash"]);
  }
  if (!hasFields(type)) return undefined;
  return structuralHash(type, program.types.variantsOf(type), isUserType(type) && !inferred.newtypes.has(type.name));
};

const compare: Rule = ({ args: [type], program }) => {
  if (hasFields(type)) return structuralCompare(type, program.types.variantsOf(type));
  const body = ["%order = Apply @compare_scalars(%a, %b)", "Return %order"];
  return numberFormatOf(type) && derived("compare", [type], "(%a: T0, %b: T0) -> ordering", body);
};

const width: Rule = ({ args: [type] }) => {
  if (type.kind !== "data" || !(type.form === "tuple" || (type.builtIn && type.name === ONE_TUPLE))) return undefined;
  return derived("len", [type], "(%x: T0) -> int", [`Return ${type.args.length}`]);
};

const empty: Rule = ({ wanted, program }) => wanted && emptyValue(wanted, (type) => program.types.variantsOf(type));

const printed: Rule = (call, users) => wholeText(call, "to_str", call.args[0], users);

/** By name, with the number of arguments. */
const RULES: ReadonlyMap<string, readonly [number, Rule]> = new Map<string, readonly [number, Rule]>([
  ["to_str", [1, printed]],
  ["str", [1, printed]],
  ["debug", [1, (call, users) => wholeText(call, "debug", call.args[0], users)]],
  ["clone", [1, ({ args }) => derived("clone", args, "(%x: T0 [own]) -> T0", ["Return %x"])]],
  ["eq", [2, equals]],
  ["equals", [2, equals]],
  ["is_equal", [2, equals]],
  ["compare", [2, compare]],
  ["hash", [1, hash]],
  ["default", [0, empty]],
  ["len", [1, width]],
  ["length", [1, width]],
]);

export function isDerivable(name: string): boolean {
  return RULES.has(name);
}

export function deriveMethod(call: UnmetCall, users: UserTypes): Derived | undefined {
  const { name, args, loc } = call;
  if (name === "write_value") return loc.file.library ? innerText(call, users) : undefined;
  const [arity, rule] = RULES.get(name) ?? [];
  const own = rule || !loc.file.library ? ownMethod(call, users) : undefined;
  const made = own ?? (arity === args.length ? rule?.(call, users) : undefined);
  // Where a builtin has the name, the checker says how the call misses it.
  if (made || arity === undefined || rowsNamed(name).length + users.program.library.functionsNamed(name).length > 0)
    return made;
  return call.program.reporter.fail(loc, whyUnmet(call, arity));
}

function whyUnmet({ name, args, wanted }: UnmetCall, arity: number): string {
  if (args.length !== arity) return `@${name} takes ${counted(arity, "argument")}, but is given ${args.length}`;
  const subject = args[0] ?? wanted;
  return subject ? `${shown(subject)} has no @${name}` : `@${name} needs a type annotation on its destination`;
}

function ownMethod({ name, args, wanted, loc, program }: UnmetCall, users: UserTypes): Derived | undefined {
  const own = users.method(program.signatures, name === "str" ? "to_str" : name, args, wanted);
  const result = own && program.signatures.get(own)?.fn?.result;
  if (!own || !result || isFunctionInstance(own)) return undefined;
  // A function with the very name is a method only of the program's types, and `#name` in the program passes it over.
  const isMethod = own !== name || (loc.file.library && isUserType(args[0] ?? result));
  return isMethod ? forwarding(name, args, result, own, true) : undefined;
}
