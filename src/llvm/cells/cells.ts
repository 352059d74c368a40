/** The builtins on cells. One with an atomic count has a lock, under which no more is done than must be. */
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import type { BuiltinEmitters, Step } from "../functions/step.js";
import { callRuntime, zeroBytes } from "../module/runtime.js";
import { needsCode, release, retain } from "../values/counting.js";
import { allocate } from "../values/storage.js";
import { zeroValue } from "../values/values.js";
import { addAnchor, pollCollector } from "./anchors.js";
import { layoutOfCell, readCell, writeCell } from "./layout.js";

function setLock(code: Code, repr: Repr, cell: string, action: "lock" | "unlock"): void {
  if (repr.storage.atomic) callRuntime(code, `ori_cell_${action}`, [code.offset(cell, layoutOfCell(repr).lockOffset)]);
}

function exchange(step: Step): Value {
  const { code } = step;
  const [[cell], value] = step.args;
  const repr = step.argRepr(0);
  setLock(code, repr, cell, "lock");
  const old = readCell(code, repr, cell, step.name);
  writeCell(code, repr, cell, value);
  setLock(code, repr, cell, "unlock");
  return old;
}

/** `releases` is false if the cell's reference has become the frame's. The store that follows unlocks. */
function vacate(step: Step, releases: boolean): void {
  const { code, args } = step;
  const [[cell]] = args;
  const repr = step.argRepr(0);
  const mayLock = step.argLiteral(args.length - 1);
  if (repr.storage.atomic && !(mayLock?.kind === "integer" && mayLock.value === 1n)) return;
  setLock(code, repr, cell, "lock");
  const old = readCell(code, repr, cell);
  writeCell(code, repr, cell, zeroValue(repr.part(0).type));
  if (releases) release(code, repr.part(0), old);
}

export const CELL_BUILTINS: BuiltinEmitters = {
  cell(step): Value {
    const { code, resultRepr: repr } = step;
    const { size, align, lockOffset, valueOffset } = layoutOfCell(repr);
    const cell = allocate(code, step.home(repr), size, align);
    if (repr.storage.atomic) zeroBytes(code, code.offset(cell, lockOffset), valueOffset - lockOffset);
    writeCell(code, repr, cell, step.args[0]);
    addAnchor(code, repr, cell);
    return [cell];
  },
  "cell.load"(step): Value {
    const { code } = step;
    const [[cell]] = step.args;
    const repr = step.argRepr(0);
    setLock(code, repr, cell, "lock");
    const value = readCell(code, repr, cell, step.name);
    retain(code, step.resultRepr, value);
    setLock(code, repr, cell, "unlock");
    return value;
  },
  "cell.store"(step): Value {
    release(step.code, step.argRepr(0).part(0), exchange(step));
    pollCollector(step.code, step.argRepr(0));
    return [];
  },
  "cell.exchange"(step): Value {
    const old = exchange(step);
    pollCollector(step.code, step.argRepr(0));
    return old;
  },
  "cell.same": ({ code, args }) => [code.value(`icmp eq ptr ${args[0][0]}, ${args[1][0]}`)],
  "cell.vacate"(step): Value {
    vacate(step, true);
    return [];
  },
  "cell.take"(step): Value {
    // A load that took no count (see `lent-loads.ts`) has nothing to release.
    vacate(step, !step.owns(1) || needsCode("release", step.argRepr(1)));
    return step.args[1];
  },
};
