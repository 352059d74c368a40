/** Every new object has room where its class lives, and a token that is all the room there is fits its use. */

import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { dataTypeOf, isCounted } from "../../ir/edit.js";
import { consumes, hasDescriptor } from "../../ir/effects.js";
import { ANY_VARIANT, type Instr, type Reuse } from "../../ir/ir.js";
import { cellLayoutOf } from "../../ir/types/cells.js";
import { boxedLayoutOf, bufferBytes, closureLayoutOf, elementLayoutOf, printedBytesOf } from "../../ir/types/layout.js";
import { isBoxed } from "../../ir/types/type-facts.js";
import type { PlannedClass, Region } from "../../repr/plan.js";
import { objectMadeBy } from "./flows.js";
import { type Subject, wrongPlan } from "./subject.js";

/** Whether the instruction gives an object that it owns more room, and makes none. */
export function growsInPlace(subject: Subject, instr: Instr): boolean {
  return (
    instr.op === "builtin" &&
    modeOf(instr.builtin, 0) === "update" &&
    consumes(instr, 0) &&
    isCounted(subject.fn, instr.args[0])
  );
}

/** The class of the object that the instruction may need room for. */
function classMadeBy(subject: Subject, instr: Instr): PlannedClass | undefined {
  const { op, args, dest, loc } = instr;
  if (op === "builtin") {
    const { allocates, grows } = BUILTINS[instr.builtin];
    const needsRoom = growsInPlace(subject, instr) ? grows : allocates || modeOf(instr.builtin, 0) === "update";
    return needsRoom ? objectMadeBy(subject, instr).flow : undefined;
  }
  if ((op !== "construct" && op !== "reuse" && op !== "closure") || args.length === 0) return undefined;
  const { type } = subject.fn.vars[dest];
  return type.kind !== "data" || isBoxed(type) ? subject.classOf(dest, loc) : undefined;
}

function bytesNeededBy({ fn }: Subject, instr: Instr): number {
  const types = instr.args.map((arg) => fn.vars[arg].type);
  if (instr.op === "closure") return closureLayoutOf(types, hasDescriptor(instr)).size;
  if (instr.op === "builtin" && instr.builtin === "cell") return cellLayoutOf(types[0]).size;
  if (instr.op === "builtin")
    return BUILTINS[instr.builtin].allocates === "fixed"
      ? bufferBytes(printedBytesOf(types[0]), 1)
      : Number.POSITIVE_INFINITY;
  const { type } = fn.vars[instr.dest];
  if (type.kind === "data" && (instr.op === "construct" || instr.op === "reuse"))
    return boxedLayoutOf(type, instr.variant).size;
  return bufferBytes(types.length, elementLayoutOf(types[0]).size);
}

/** Whether the token is certain to be memory of the right size. Its class is unique, so its value was not shared. */
function tokenFits(subject: Subject, reuse: Reuse): boolean {
  const reset = subject.definitionOf(reuse.args[0]);
  if (reset?.op !== "unpack" || reset.variant === ANY_VARIANT || !isCounted(subject.fn, reset.args[0])) return false;
  const old = dataTypeOf(subject.fn, reset.args[0]);
  if (!isBoxed(old) || old.variants[reset.variant].fields.length === 0) return false;
  return boxedLayoutOf(old, reset.variant).size === bytesNeededBy(subject, reuse);
}

/** Notes in `residents` the class that lives in each region. */
export function checkHome(subject: Subject, instr: Instr, residents: Map<Region, PlannedClass>): void {
  const { fn, instance } = subject;
  const { args, dest, loc } = instr;
  const isStatic = instance.constants.has(dest);
  if (
    isStatic &&
    args.slice(Number(instr.op === "reuse")).some((arg) => !fn.vars[arg].literal && !instance.constants.has(arg))
  )
    wrongPlan(loc, `${subject.name(dest)} is static, but holds what is not`);
  const flow = classMadeBy(subject, instr);
  if (!flow) return;
  const { placement, width } = subject.storageOf(flow, loc);
  if (isStatic) {
    if (placement !== "static" && width === 0)
      wrongPlan(loc, `${subject.name(dest)} is static, but has no count to say so`);
    return;
  }
  const region = instance.frame.regionOf.get(instr);
  if (placement === "heap" && !region) return;
  if (!region && instr.op === "reuse" && placement !== "static") {
    if (!tokenFits(subject, instr))
      wrongPlan(loc, `the token may not fit ${subject.name(dest)}, which has no room of its own`);
    return;
  }
  if (
    region?.placement !== placement ||
    !instance.frame.regions.includes(region) ||
    (residents.get(region) ?? flow) !== flow
  )
    wrongPlan(loc, `${subject.name(dest)} is not made where its class lives`);
  if (placement === "stack" && (region.sites.get(instr) ?? 0) < bytesNeededBy(subject, instr))
    wrongPlan(loc, `${subject.name(dest)} does not fit its stack slot`);
  residents.set(region, flow);
}
