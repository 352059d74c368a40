/** Closures: an object with its code, its drop function and its captures. The code adapts a call to the target. */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { consumes } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import type { MakeClosure } from "../../ir/ir.js";
import { type Cell, closureLayoutOf, type MemoryLayout, scalarsOf } from "../../ir/types/layout.js";
import { type ClosureType, containedTypes } from "../../ir/types/types.js";
import type { ClosureSite, Instance, Repr } from "../../repr/plan.js";
import { cellFields, staticObject } from "../module/constants.js";
import type { Program } from "../module/program.js";
import { callRuntime, unwind } from "../module/runtime.js";
import { needsCode, release, retain } from "../values/counting.js";
import { loadCells, storeCells } from "../values/memory.js";
import { allocate, free, packedAlign, storageName } from "../values/storage.js";
import {
  type Callee,
  emitCall,
  emitReturn,
  INTERNAL_CONVENTION,
  parameterValue,
  resultTypeOf,
  typedValues,
  withResultPointer,
} from "./calls.js";
import { Code, type Value } from "./code.js";
import { defineHelper } from "./helpers.js";
import type { Step } from "./step.js";

interface Capture {
  readonly repr: Repr;
  readonly cells: readonly Cell[];
  readonly owned: boolean;
}

/** What a call through the closure calls. Its first argument is the closure itself. */
export function closureCallee(code: Code, type: ClosureType, closure: string): Callee {
  const [symbol] = loadCells(code, [{ scalar: "ptr", offset: 0 }], closure, "field", "code");
  return { symbol, convention: INTERNAL_CONVENTION, result: type.result };
}

/** Calls through a closure. `call` emits one call of the callee that it is given. */
export function callClosure(program: Program, step: Step, call: (callee: Callee) => Value): Value {
  const { code } = step;
  const type = step.argType(0) as ClosureType;
  const unknown = closureCallee(code, type, step.args[0][0]);
  const attempt = ([guess, ...others]: readonly ClosureSite[]): Value => {
    if (!guess) return call(unknown);
    const symbol = entryFunction(program, guess);
    const isRight = code.value(`icmp eq ptr ${unknown.symbol}, ${symbol}`);
    return code.choose(
      isRight,
      scalarsOf(type.result),
      () => call({ ...unknown, symbol }),
      () => attempt(others),
    );
  };
  return attempt(program.plan.closureCalls.guesses(type));
}

function layoutOf({ instance, instr }: ClosureSite): { layout: MemoryLayout; captures: Capture[] } {
  const reprs = instr.args.map((arg) => instance.reprOf(arg));
  const layout = closureLayoutOf(reprs.map((repr) => repr.type));
  let next = closureLayoutOf([]).cells.length;
  const captures = reprs.map((repr, index): Capture => {
    const cells = layout.cells.slice(next, next + scalarsOf(repr.type).length);
    next += cells.length;
    return { repr, cells, owned: consumes(instr, index) };
  });
  return { layout, captures };
}

export function makeClosure(program: Program, instance: Instance, step: Step<MakeClosure>): string {
  const { code, instr, args } = step;
  const { layout, captures } = layoutOf({ instance, instr });
  const entry = entryFunction(program, { instance, instr });
  if (instance.constants.has(instr.dest))
    return staticObject(code, cellFields(code, layout.cells, [entry, keepFunction(code), ...args.flat()]));
  const home = step.home(step.resultRepr);
  const closure = allocate(code, home, layout.size, packedAlign(home.storage));
  storeCells(
    code,
    layout.cells,
    [entry, dropFunction(code, step.resultRepr, captures, layout.size), ...args.flat()],
    closure,
    "field",
  );
  return closure;
}

/** Stands in for the drop function of a static closure, in a class with no count to say that it is immortal. */
function keepFunction(code: Code): string {
  return defineHelper(code.unit, "closure.keep", { params: ["ptr"], body: () => undefined });
}

function dropFunction(code: Code, { storage }: Repr, captures: readonly Capture[], size: number): string {
  const name = `closure.drop.${storageName(storage)}.${captures.map(({ repr, owned }) => `${repr.id}${owned ? "" : "b"}`).join(".")}`;
  const held = captures.filter(({ repr, owned }) => owned && needsCode("release", repr));
  const drop = defineHelper(code.unit, name, {
    params: ["ptr"],
    body(inner, [closure]): undefined {
      for (const { repr, cells } of held) release(inner, repr, loadCells(inner, cells, closure, "field"));
      free(inner, storage, closure, size, packedAlign(storage));
    },
  });
  // Types do not show how deep closures nest, so the runtime keeps the stack bounded.
  const mayNest = [
    ...reachable(
      held.map(({ repr }) => repr.type),
      containedTypes,
    ),
  ].some((type) => type.kind === "closure");
  if (!mayNest) return drop;
  return defineHelper(code.unit, `${name}.guarded`, {
    params: ["ptr"],
    body(inner, [closure]): undefined {
      callRuntime(inner, "ori_drop_guarded", [closure, drop]);
    },
  });
}

function entryFunction(program: Program, site: ClosureSite): string {
  const { instance, instr } = site;
  const { captures } = layoutOf(site);
  const target = present(instance.callees.get(instr), "closure target");
  const callee = program.calleeOf(target);
  const type = instance.fn.vars[instr.dest].type as ClosureType;
  const passed = type.params.map((_, index) => instance.argumentReprOf(instr.dest, index));
  const reprs = [...captures.map(({ repr }) => repr), ...passed];
  const name = `closure.${callee.symbol.slice(1)}.${captures.length}${reprs.map((repr) => `.${repr.id}`).join("")}`;
  return program.unit.once(name, () => {
    const code = new Code(program.unit);
    const params = type.params.map((param) => parameterValue(code, param, ""));
    const values: Value[] = [...captures.map(({ cells }) => loadCells(code, cells, "%closure", "field")), ...params];
    const leftOver: number[] = [];
    target.fn.ownership.forEach((wanted, index) => {
      const given =
        index < captures.length ? "borrow" : program.plan.closureCalls.passing(type, index - captures.length);
      if (wanted === "own" && given === "borrow") retain(code, reprs[index], values[index]);
      if (wanted === "borrow" && given === "own" && needsCode("release", reprs[index])) leftOver.push(index);
    });
    const releaseLeftOver = (): void => {
      for (const index of leftOver) release(code, reprs[index], values[index]);
    };
    const panics = program.panics.canLeave(target.fn);
    const landing = panics && leftOver.length > 0 ? "panicked" : undefined;
    const result = emitCall(
      code,
      callee,
      typedValues(
        reprs.map((repr) => repr.type),
        values,
      ),
      landing,
    );
    releaseLeftOver();
    emitReturn(code, type.result, result);
    if (landing) {
      code.landingPad(landing);
      releaseLeftOver();
      unwind(code);
    }
    const list = withResultPointer(type.result, ["ptr %closure", ...typedValues(type.params, params)]);
    program.unit.define(
      `internal ${INTERNAL_CONVENTION}${resultTypeOf(type.result)} @${name}(${list})${panics ? "" : " nounwind"}`,
      code,
    );
  });
}
