/** Makes values show in the output, so that a wrong one is noticed. */

import { iteratedType } from "../../../src/ir/types/iterators.js";
import type { Type } from "../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "./body.js";
import { isSized } from "./operations/numbers.js";
import { isKey, isPrintable } from "./palette.js";
import { useAll } from "./values.js";

/** Prints `value` or its digest. A quiet function keeps the digest for its later statements. */
export function observe(body: Body, value: Value): void {
  if (value.type.kind === "unit") return;
  if (body.traits.quiet) body.offer(digest(body, value));
  else body.perform("print", isPrintable(value.type) ? value : body.offer(digest(body, value)));
}

/** A number that depends on all of `value`. Closures are called and tasks joined; only channels are left alone. */
export function digest(body: Body, value: Value): Value {
  const { int, str } = body.types;
  if (isSized(value.type)) return digest(body, body.apply(str, "str", value));
  switch (value.type.kind) {
    case "int":
      return value;
    case "unit":
    case "chan":
      return body.int(1);
    case "bool":
    case "char":
    case "byte":
      return body.apply(int, "int", value);
    case "parameter":
      return isKey(value.type) ? digest(body, body.apply(str, "str", value)) : body.int(1);
    case "float":
      return digest(body, body.apply(str, "str", value));
    default:
      return body.apply(int, body.program.helper("digest", [value.type], int, digestParameter), value);
  }
}

function mix(body: Body, before: Value, next: Value): Value {
  const { int } = body.types;
  const mixer = body.program.helper("mix", [int, int], int, (inner) => {
    const scaled = inner.apply(int, "wrapping_mul", inner.params[0], inner.int(31));
    return inner.binary(inner.apply(int, "wrapping_add", scaled, inner.params[1]), "%", inner.int(65521));
  });
  return body.apply(int, mixer, before, next);
}

function digestParameter(body: Body): Value {
  const { types, params } = body;
  const [value] = params;
  const { type } = value;
  const via = (builtin: string, result: Type): Value => digest(body, body.apply(result, builtin, value));
  const iterated = iteratedType(type);
  if (iterated) return via("collect", types.list(iterated));
  switch (type.kind) {
    case "str":
      return via("chars", types.list(types.char));
    case "map":
      return via("entries", types.list(types.tuple([type.key, type.value])));
    case "set":
      return via("to_list", types.list(type.element));
    case "task":
      return via("join", type.element);
    case "closure":
      return digest(
        body,
        body.define(type.result, `ApplyIndirect ${value.text}(${textsOf(useAll(body, type.params))})`),
      );
    case "list":
      return body.repeat(body.apply(types.int, "len", value), [body.int(7)], (index, [before]) => [
        mix(body, before, digest(body, body.apply(type.element, "__index", value, index))),
      ])[0];
    default:
      return body.match(value, (variant) => {
        const fields = body.projectAll(value, variant);
        // Variants without fields may share an arm.
        if (fields.length === 0) return [body.define(types.int, `Project ${value.text}.0`)];
        return [fields.reduce((sum, field) => mix(body, sum, digest(body, field)), body.int(variant + 2))];
      })[0];
  }
}
