/** Literals and static objects. A static object has an immortal count of every width before it, and capacity 0. */

import type { Literal } from "../../ir/ir.js";
import { type Cell, elementLayoutOf, SCALAR_BYTES } from "../../ir/types/layout.js";
import { integerFormatOf } from "../../ir/types/numbers.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import type { Type } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import { storedAs } from "../values/memory.js";
import { floatConstant, integerConstant } from "../values/numbers.js";
import { boxedValue, displace, inlineValue, zeroValue } from "../values/values.js";
import { callRuntime } from "./runtime.js";
import { quoted, type Unit } from "./unit.js";

type Field = readonly [type: string, value: string];

const encoder = new TextEncoder();

export function literalValue(code: Code, type: Type, literal: Literal): Value {
  switch (literal.kind) {
    case "integer":
      return [integerConstant(literal.value, integerFormatOf(type))];
    case "float":
      return [floatConstant(literal.value)];
    case "text": {
      const bytes = encoder.encode(literal.value);
      return [staticBuffer(code, bytes.length, [bytesField(bytes)])];
    }
    case "variant":
      if (type.kind !== "data") return [];
      return isBoxed(type)
        ? [boxedValue(code, type, literal.variant, "null")]
        : inlineValue(code, type, literal.variant, []);
    case "hole":
      return zeroValue(type);
  }
}

function bytesField(bytes: Uint8Array): Field {
  return [`[${bytes.length} x i8]`, `c${quoted(bytes)}`];
}

/** Every place that may panic names the same few messages and paths. */
const textViews = new WeakMap<Unit, Map<string, readonly [string, number]>>();

/** The address and length of some text, for the runtime. */
export function textView({ unit }: Code, text: string): readonly [string, number] {
  let views = textViews.get(unit);
  if (!views) {
    views = new Map();
    textViews.set(unit, views);
  }
  let view = views.get(text);
  if (!view) {
    const bytes = encoder.encode(text);
    view = [unit.constant([bytesField(bytes)]), bytes.length];
    views.set(text, view);
  }
  return view;
}

/** Stops a checking build at something that the front end promised would never happen. */
export function reportBug(code: Code, message: string): void {
  callRuntime(code, "ori_bug", [textView(code, `${message}\0`)[0]]);
  code.end("unreachable");
}

export function staticObject(code: Code, fields: readonly Field[]): string {
  return displace(code, code.unit.constant([["i64", "-1"] as Field].concat(fields)), 8n);
}

function staticBuffer(code: Code, length: number, data: readonly Field[]): string {
  const header: Field[] = [
    ["i64", `${length}`],
    ["i64", "0"],
  ];
  return staticObject(code, header.concat(data));
}

/** It serves as the empty list, map and set. */
export function emptyCollection(code: Code): string {
  return staticBuffer(code, 0, [["[2 x i64]", "zeroinitializer"]]);
}

export function staticList(code: Code, element: Type, values: readonly Value[]): string {
  return staticBuffer(code, values.length, [elementsField(code, element, values)]);
}

export function elementsField(code: Code, element: Type, values: readonly Value[]): Field {
  const rows = values.map((value) => cellFields(code, elementLayoutOf(element).cells, value));
  const types = rows[0].map(([type]) => type);
  const rowType = types.length === 1 ? types[0] : `<{ ${types.join(", ")} }>`;
  const rowText = (row: readonly Field[]): string =>
    row.length === 1 ? row[0].join(" ") : `${rowType} <{ ${row.map((field) => field.join(" ")).join(", ")} }>`;
  return [`[${rows.length} x ${rowType}]`, `[${rows.map(rowText).join(", ")}]`];
}

/** Constant operands in the order of their cells' offsets. */
export function cellFields(code: Code, cells: readonly Cell[], operands: Value): Field[] {
  const topBits = new Map<number, bigint>();
  cells.forEach(({ offset, shift }, index) => {
    if (shift !== undefined)
      topBits.set(offset, (topBits.get(offset) ?? 0n) | (BigInt(operands[index]) << BigInt(shift)));
  });
  const own = [...cells.keys()].filter((index) => cells[index].shift === undefined);
  return own
    .sort((left, right) => cells[left].offset - cells[right].offset)
    .map((index): Field => {
      const { scalar, offset } = cells[index];
      return [
        storedAs(scalar),
        displace(code, operands[index], BigInt.asIntN(8 * SCALAR_BYTES.ptr, topBits.get(offset) ?? 0n)),
      ];
    });
}
