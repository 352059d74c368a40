/** Tells the collector of each cell and channel that may lie on a cycle; see `runtime/memory/cycles.h`. */
import type { CycleScope, Repr } from "../../repr/plan.js";
import type { Code } from "../functions/code.js";
import { defineHelper } from "../functions/helpers.js";
import { callRuntime, runtimeSymbol } from "../module/runtime.js";
import { dropFunction, nameOf, release } from "../values/counting.js";
import { zeroValue } from "../values/values.js";
import { isCyclic, readCell, writeCell } from "./layout.js";
import { tracerOf } from "./tracers.js";

const SCOPES: readonly (CycleScope | undefined)[] = ["local", "shared", "hosted"];

export function addAnchor(code: Code, repr: Repr, object: string): void {
  if (!isCyclic(repr)) return;
  const kind = code.unit.constant([
    ["ptr", tracerOf(code, repr)],
    ["ptr", clearerOf(code, repr)],
    ["ptr", dropFunction(code, repr)],
    ["i64", `${SCOPES.indexOf(repr.storage.cycles)}`],
    ["i64", `${Number(repr.storage.atomic)}`],
  ]);
  callRuntime(code, "ori_cycles_add", [object, kind]);
}

/** Cycles can grow without any new cell, so a store into one may also start a collection. */
export function pollCollector(code: Code, repr: Repr): void {
  if (isCyclic(repr)) callRuntime(code, "ori_cycles_poll", [SCOPES.indexOf(repr.storage.cycles)]);
}

function clearerOf(code: Code, repr: Repr): string {
  if (repr.type.kind === "chan") return runtimeSymbol(code, "ori_chan_clear");
  return defineHelper(code.unit, `clear.${nameOf(repr)}`, {
    params: ["ptr"],
    body(inner, [cell]): undefined {
      const old = readCell(inner, repr, cell);
      writeCell(inner, repr, cell, zeroValue(repr.part(0).type));
      release(inner, repr.part(0), old);
    },
  });
}
