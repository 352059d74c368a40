/** In a checking build, tells the runtime which source line to charge for `ORI_PROFILE`. */
import type { Loc } from "../../../ir/diagnostics/diagnostics.js";
import { isCounted } from "../../../ir/edit.js";
import { lendsResult } from "../../../ir/effects.js";
import { type Func, type Instr, NO_VAR } from "../../../ir/ir.js";
import { isBoxed } from "../../../ir/types/type-facts.js";
import { textView } from "../../module/constants.js";
import { callRuntime } from "../../module/runtime.js";
import type { Code } from "../code.js";

/** Whether its own code may copy, allocate or count. */
function mayCost(fn: Func, instr: Instr): boolean {
  if (instr.op === "construct") return fn.vars[instr.dest].type.kind !== "data" || isBoxed(fn.vars[instr.dest].type);
  if (instr.op === "builtin") return !lendsResult(instr) && isCounted(fn, instr.dest);
  return instr.dest === NO_VAR || ["unpack", "reuse", "closure", "callIndirect"].includes(instr.op);
}

export function chargeLine(code: Code, fn: Func, instr: Instr): void {
  if (code.unit.options.checked && mayCost(fn, instr))
    callRuntime(code, "ori_profile_line", [lineRecord(code, instr.loc)]);
}

/** The runtime's `OriLine`. */
function lineRecord(code: Code, { file, line, origin }: Loc): string {
  const [place] = textView(code, `${file.path}:${line}${origin ? `, from ${origin.path}:${origin.line}` : ""}\0`);
  const name = `line.${place.slice(1)}`;
  return code.unit.declare(
    name,
    () => `@${name} = internal global { ptr, [5 x i64] } { ptr ${place}, [5 x i64] zeroinitializer }`,
  );
}
