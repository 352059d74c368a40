/** The code of a closure: it loads the captures, and adapts the counts of one call to what the target expects. */
import { present } from "../../ir/diagnostics/diagnostics.js";
import type { ClosureType } from "../../ir/types/types.js";
import type { ClosureSite, Repr } from "../../repr/plan.js";
import { beginFunction, type Callee, type Convention, emitCall, emitReturn, emitTailCall } from "../functions/calls.js";
import { Code, type Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { unwind } from "../module/runtime.js";
import { needsCode, release, retain } from "../values/counting.js";
import { loadCells } from "../values/memory.js";
import { free, isShared, packedAlign } from "../values/storage.js";
import { type CallKind, type Capture, layoutOf } from "./layout.js";

interface Held {
  readonly repr: Repr;
  readonly value: Value;
}

export function entryCallee(type: ClosureType, symbol: string, convention?: Convention): Callee {
  return { symbol, params: [type, ...type.params], result: type.result, convention };
}

/** For ordinary calls, or for those of another `kind`. */
export function entryFunction(program: Program, site: ClosureSite, kind?: CallKind): string {
  const { instance, instr } = site;
  const { layout, captures } = layoutOf(site);
  const target = present(instance.callees.get(instr), "closure target");
  const { ownership } = target.fn;
  const callee = program.calleeOf(target);
  const own = instance.reprOf(instr.dest);
  const type = own.type as ClosureType;
  const reprs = [
    ...captures.map(({ repr }) => repr),
    ...type.params.map((_, index) => instance.argumentReprOf(instr.dest, index)),
  ];
  const tail = kind === "tailLent" || kind === "tailTaken";
  const consumed = (kind === "tailTaken" || kind === "taken") && !instance.constants.has(instr.dest);
  const lent = captures.map(({ owned }) => (owned ? "o" : "b")).join("");
  const prefix = `closure${tail ? "_tail" : ""}${consumed ? `_taken.${own.id}.${lent}` : ""}`;
  const shape = `${captures.length}${instr.onTailCycle ? "t" : ""}${instr.givesCaptures ? "g" : ""}${reprs.map((repr) => `.${repr.id}`).join("")}`;
  const name = `${prefix}.${callee.symbol.slice(1)}.${shape}`;
  return program.unit.once(name, () => {
    const code = new Code(program.unit);
    const entry = entryCallee(type, `@${name}`, tail ? program.tailCalls.conventionFor(type.result) : undefined);
    const { head, params } = beginFunction(code, entry, ["closure"]);
    const [closure, ...passed] = params;
    const values = [...captures.map(({ cells }) => loadCells(code, cells, closure[0], "field")), ...passed];
    const isMovable = ({ repr }: Capture, index: number): boolean =>
      ownership[index] === "own" || !needsCode("release", repr);
    const panics = program.panics.canLeave(target.fn);
    /** With `takeApart` the closure goes before the call, and its captures are then held like owned arguments. */
    const callTarget = (takeApart?: (taken: readonly Held[]) => void): void => {
      const leftOver: Held[] = consumed && !takeApart ? [{ repr: own, value: closure }] : [];
      const taken: Held[] = [];
      ownership.forEach((wanted, index) => {
        const held = { repr: reprs[index], value: values[index] };
        const capture: Capture | undefined = captures[index];
        const isTaken = takeApart !== undefined && capture?.owned === true;
        if (isTaken && wanted === "own") taken.push(held);
        const isGiven = capture ? isTaken : program.plan.closureCalls.passing(type, index - captures.length) === "own";
        if (wanted === "own" && !isGiven) retain(code, held.repr, held.value);
        else if (wanted === "borrow" && isGiven && needsCode("release", held.repr)) leftOver.push(held);
      });
      takeApart?.(taken);
      if (tail && instr.onTailCycle && leftOver.length === 0) emitTailCall(code, callee, values);
      else callAndRelease(code, callee, values, leftOver, panics);
    };
    const { storage } = own;
    const discard = (): void => free(code, storage, closure[0], layout.size, packedAlign(storage));
    if (consumed && captures.every(isMovable))
      callTarget((taken) => giveUp(code, { repr: own, value: closure }, taken, discard));
    else {
      // A capture that the target only borrows may have no count, so a shared closure must stay to keep it alive.
      if (consumed && instr.givesCaptures)
        code.when(code.value(`xor i1 ${isShared(code, storage, closure[0])}, 1`), () => callTarget(discard));
      callTarget();
    }
    program.unit.define(`internal ${head}${panics ? "" : " nounwind"}`, code);
  });
}

/** Gives up the closure, and leaves each of `captures` with a reference. An unshared closure hands over its own. */
function giveUp(code: Code, { repr, value }: Held, captures: readonly Held[], discard: () => void): void {
  const { storage } = repr;
  const shared = (): Value => {
    for (const capture of captures) retain(code, capture.repr, capture.value);
    release(code, repr, value);
    return [];
  };
  code.choose(isShared(code, storage, value[0]), [], shared, () => {
    discard();
    return [];
  });
}

function callAndRelease(code: Code, callee: Callee, args: Value[], leftOver: readonly Held[], panics: boolean): void {
  const releaseLeftOver = (): void => {
    for (const { repr, value } of leftOver) release(code, repr, value);
  };
  const landing = panics && leftOver.length > 0 ? code.fresh("panicked") : undefined;
  const result = emitCall(code, callee, args, landing);
  releaseLeftOver();
  emitReturn(code, callee.result, result);
  if (!landing) return;
  code.landingPad(landing);
  releaseLeftOver();
  unwind(code);
}
