/** The code of a closure: it loads the captures, and adapts the counts of one call to what the target expects. */
import { present } from "../../ir/diagnostics/diagnostics.js";
import type { Ownership } from "../../ir/ir.js";
import type { ClosureType } from "../../ir/types/types.js";
import type { ClosureSite, Repr } from "../../repr/plan.js";
import { beginFunction, type Callee, type Convention, emitCall, emitReturn, emitTailCall } from "../functions/calls.js";
import { Code, type Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { unwind } from "../module/runtime.js";
import { needsCode, release, retain } from "../values/counting.js";
import { loadCells } from "../values/memory.js";
import { free, isShared, packedAlign } from "../values/storage.js";
import { type Capture, layoutOf } from "./layout.js";

interface Held {
  readonly repr: Repr;
  readonly value: Value;
}

export function entryCallee(type: ClosureType, symbol: string, convention?: Convention): Callee {
  return { symbol, params: [type, ...type.params], result: type.result, convention };
}

/** For ordinary calls; or, with `tail`, for tail calls that pass the closure in that way. */
export function entryFunction(program: Program, site: ClosureSite, tail?: Ownership): string {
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
  const consumed = tail === "own" && !instance.constants.has(instr.dest);
  const lent = captures.map(({ owned }) => (owned ? "o" : "b")).join("");
  const kind = consumed ? `closure_taken.${own.id}.${lent}` : tail ? "closure_lent" : "closure";
  const shape = `${captures.length}${instr.onTailCycle ? "d" : ""}${reprs.map((repr) => `.${repr.id}`).join("")}`;
  const name = `${kind}.${callee.symbol.slice(1)}.${shape}`;
  return program.unit.once(name, () => {
    const code = new Code(program.unit);
    const entry = entryCallee(type, `@${name}`, tail && program.tailCalls.conventionFor(type.result));
    const { head, params } = beginFunction(code, entry, ["closure"]);
    const [closure, ...passed] = params;
    const values = [...captures.map(({ cells }) => loadCells(code, cells, closure[0], "field")), ...passed];
    const isMovable = ({ repr }: Capture, index: number): boolean =>
      ownership[index] === "own" || !needsCode("release", repr);
    const moves = consumed && captures.every(isMovable);
    const leftOver: Held[] = consumed && !moves ? [{ repr: own, value: closure }] : [];
    const moved: Held[] = [];
    ownership.forEach((wanted, index) => {
      const held = { repr: reprs[index], value: values[index] };
      const capture: Capture | undefined = captures[index];
      const given = capture ? "borrow" : program.plan.closureCalls.passing(type, index - captures.length);
      if (wanted === "own" && moves && capture?.owned) moved.push(held);
      else if (wanted === "own" && given === "borrow") retain(code, held.repr, held.value);
      else if (wanted === "borrow" && given === "own" && needsCode("release", held.repr)) leftOver.push(held);
    });
    if (moves) takeApart(code, { repr: own, value: closure }, layout.size, moved);
    const panics = program.panics.canLeave(target.fn);
    if (tail && leftOver.length === 0) emitTailCall(code, callee, values);
    else callAndRelease(code, callee, values, leftOver, panics);
    program.unit.define(`internal ${head}${panics ? "" : " nounwind"}`, code);
  });
}

/** Gives up the closure, and leaves each of `captures` with a reference. An unshared closure hands over its own. */
function takeApart(code: Code, { repr, value }: Held, size: number, captures: readonly Held[]): void {
  const { storage } = repr;
  const shared = (): Value => {
    for (const capture of captures) retain(code, capture.repr, capture.value);
    release(code, repr, value);
    return [];
  };
  code.choose(isShared(code, storage, value[0]), [], shared, () => {
    free(code, storage, value[0], size, packedAlign(storage));
    return [];
  });
}

function callAndRelease(code: Code, callee: Callee, args: Value[], leftOver: readonly Held[], panics: boolean): void {
  const releaseLeftOver = (): void => {
    for (const { repr, value } of leftOver) release(code, repr, value);
  };
  const landing = panics && leftOver.length > 0 ? "panicked" : undefined;
  const result = emitCall(code, callee, args, landing);
  releaseLeftOver();
  emitReturn(code, callee.result, result);
  if (!landing) return;
  code.landingPad(landing);
  releaseLeftOver();
  unwind(code);
}
