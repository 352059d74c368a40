/** A context is two addresses: of a stack slot that will hold the finished value, and of the field that is open. */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { type FieldStep, stepsOf } from "../../ir/types/field-path.js";
import { boxedLayoutOf, type Cell, SPARE_SHIFTS, shapeOf } from "../../ir/types/layout.js";
import { isBoxed, recursiveGroupOf } from "../../ir/types/type-facts.js";
import type { DataType, Type } from "../../ir/types/types.js";
import type { Code, Value } from "../functions/code.js";
import type { BuiltinEmitters } from "../functions/step.js";
import { loadCells, readField, storeCells } from "./memory.js";
import { addressOf } from "./values.js";

const WHOLE_WORD = [{ scalar: "ptr", offset: 0 }] as const;

function hostsBytes(owner: Type, type: Type): boolean {
  if (owner.kind !== "data" || !isBoxed(owner)) return false;
  return owner.variants.some(({ fields }, variant) =>
    fields.some((field, index) => field === type && boxedLayoutOf(owner, variant).fields[index][0].hosts),
  );
}

/** Writes `value` to the open field, keeping any small fields that share its word. */
function fill(code: Code, type: Type, open: string, value: string): void {
  const sharesWord = recursiveGroupOf(type).some((owner) => hostsBytes(owner, type));
  const pointer = { scalar: "ptr", offset: 0, hosts: sharesWord } as const;
  const guests = sharesWord ? SPARE_SHIFTS.map((shift) => ({ scalar: "i8", offset: 0, shift }) as const) : [];
  storeCells(code, [pointer, ...guests], [value], open, "field");
}

/** The field lies in the last boxed value on the way, since inline ones are part of what holds them. */
function addressAt(code: Code, root: Type, outermost: Value, steps: readonly FieldStep[]): string {
  let [type, value] = [root as DataType, outermost];
  let object = "";
  let cells: readonly Cell[] = [];
  for (const step of steps) {
    const { variant, field } = step;
    if (isBoxed(type)) {
      object = addressOf(code, type, value[0], variant);
      cells = boxedLayoutOf(type, variant).fields[field];
    } else cells = shapeOf(type).positions[variant][field].map((position) => cells[position]);
    if (step !== steps.at(-1)) value = readField(code, type, value, variant, field);
    type = type.variants[variant].fields[field] as DataType;
  }
  return code.offset(object, cells[0].offset);
}

export const CONTEXT_BUILTINS: BuiltinEmitters = {
  "context.open"({ code }): Value {
    const root = code.alloca(8, "built");
    storeCells(code, WHOLE_WORD, ["null"], root, "field");
    return [root, root];
  },
  "context.extend"(step): Value {
    const [[root, open], value] = step.args;
    const path = step.argLiteral(2);
    const steps = stepsOf(present(path?.kind === "text" ? path.value : undefined, "path"));
    fill(step.code, step.argType(1), open, value[0]);
    return [root, addressAt(step.code, step.argType(1), value, steps)];
  },
  "context.fill"(step): Value {
    const [[root, open], [value]] = step.args;
    fill(step.code, step.resultType, open, value);
    return loadCells(step.code, WHOLE_WORD, root, "field", step.name);
  },
};
