/** `to_str` and `debug` where the library has none, and the `write_value` that it calls for what is inside a value. */

import type { Derived, UnmetCall } from "../../check/library/library.js";
import { shown } from "../../check/types/traits.js";
import { quote } from "../../ir/print/spelling.js";
import { isIterator } from "../../ir/types/iterators.js";
import { type DataType, isEnum, type Type, typeText } from "../../ir/types/types.js";
import { ONE_TUPLE } from "../forms/one-tuples.js";
import { structDeclaration } from "../types/shapes.js";
import { isUserType, type UserTypes } from "./user-types.js";
import { byVariant, derived } from "./writing.js";

type Method = "to_str" | "debug";

const STYLES: Record<Method, string> = { to_str: "(Style: __Printed)", debug: "(Style: __Debugged)" };
const OPAQUE: readonly Type["kind"][] = ["closure", "cell", "chan", "task", "token", "context", "handle", "ptr"];
const OWN_TEXT = ["duration", "size", "ordering"];

function hasNoText(type: Type): boolean {
  return OPAQUE.includes(type.kind) || isIterator(type);
}

/** For a call that is written in the program, or one on a field of such a call's argument. */
export function wholeText(call: UnmetCall, method: Method, type: Type, users: UserTypes): Derived | undefined {
  if (hasNoText(type)) return undefined;
  const signature = "(%x: T0) -> str";
  if (!isUserType(type) || users.inferred.newtypes.has(type.name))
    return derived(method, [type], signature, [
      `%text: str = Apply @write_value("", %x, ${STYLES[method]})`,
      "Return %text",
    ]);
  const declaration = missingDeclaration(call, method, type, users);
  if (declaration) {
    const lacks = isEnum(type) ? "its variants' names" : method === "debug" ? "its fields' names" : "all its fields";
    const hint = `add the function, or the declaration with the real names: ${declaration}`;
    call.program.reporter.fail(call.loc, `@${method} of ${shown(type)} needs ${lacks}, which the dump does not give`, {
      hint,
    });
  }
  return derived(method, [type], signature, ['%before = ""', ...fieldByField(call, method, type)]);
}

/** `write_value(text, value, style)`. */
export function innerText(call: UnmetCall, users: UserTypes): Derived {
  const [text, type, style] = call.args;
  const method = style.kind === "data" && style.name === "__Debugged" ? "debug" : "to_str";
  const writing = (body: string[]): Derived =>
    derived("write_value", [type, style], "(%before: str, %x: T0, %style: T1) -> str", body);
  const adding = (piece: string): Derived =>
    writing([`%piece: str = ${piece}`, "%text = %before + %piece", "Return %text"]);
  if (hasNoText(type)) return adding('"<?>"');
  if (type.kind !== "data" || (type.builtIn && OWN_TEXT.includes(type.name))) return adding("Apply @to_str(%x)");
  if (type.builtIn && type.name === "Error" && method === "to_str") return adding("Apply @to_str(%x)");
  if (!isUserType(type)) return writing(fieldByField(call, method, type));
  const own = users.method(call.program.signatures, method, [type], text);
  if (own) return { ...adding("Apply @own(%x)"), calls: { own } };
  if (users.inferred.newtypes.has(type.name))
    return writing([
      "%inner = Project %x.0",
      "%text: str = Apply @write_value(%before, %inner, %style)",
      "Return %text",
    ]);
  const hasMethod = users.program.declares(type.name) || (method === "to_str" && users.isPrintable(type));
  return adding(hasMethod && !missingDeclaration(call, method, type, users) ? `Apply @${method}(%x)` : '"<?>"');
}

/** The declaration to add, if the type's text cannot be rebuilt without it. */
function missingDeclaration(call: UnmetCall, method: Method, type: DataType, users: UserTypes): string | undefined {
  const { program, inferred } = users;
  if (program.declares(type.name)) return undefined;
  const isPartial = inferred.partial.has(typeText(type));
  if (isEnum(type) || (method === "to_str" && !isPartial)) return inferred.enums.get(type.name);
  return structDeclaration(type, call.program.types.variantsOf(type)[0].fields.map(shown), isPartial);
}

/** `(1, a)`, `Point(1, 2)`, `Point { x: 1, y: 2 }` or `Dot`, added to `%before`. */
function fieldByField(call: UnmetCall, method: Method, type: DataType): string[] {
  const isTuple = type.form === "tuple" || (type.builtIn && type.name === ONE_TUPLE);
  const body = byVariant(type, call.program.types.variantsOf(type), ({ variant, id, read }) => {
    const names = method === "debug" && !isTuple ? variant.fieldNames : undefined;
    const title = isTuple ? "" : variant.name;
    const [open, close] = names ? [`${title} { `, " }"] : [`${title}(`, ")"];
    const soFar = (fields: number): string => (fields > 0 ? `%${id}_${fields}` : "%before");
    const steps = variant.fields.flatMap((fieldType, field) => {
      const [value, led, done] = [`%x${id}_${field}`, `%led${id}_${field}`, soFar(field + 1)];
      const lead = (field === 0 ? open : ", ") + (names ? `${names[field]}: ` : "");
      // A type derives a method only if its fields have it, so theirs are called outright.
      const writing =
        !isTuple && isUserType(fieldType)
          ? [`${done}_piece: str = Apply @${method}(${value})`, `${done} = ${led} + ${done}_piece`]
          : [`${done}: str = Apply @write_value(${led}, ${value}, ${STYLES[method]})`];
      return [`${value} = ${read("%x", field)}`, `${led} = ${soFar(field)} + ${quote(lead)}`, ...writing];
    });
    const ending = variant.fields.length > 0 ? close : isEnum(type) ? title : (open + close).replace("  ", "");
    return [...steps, `%${id} = ${soFar(variant.fields.length)} + ${quote(ending)}`, `Return %${id}`];
  });
  return isEnum(type) ? ["%tag = Project %x.0", ...body] : body;
}
