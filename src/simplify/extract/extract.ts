/**
 * Extraction: an element leaves its list or map before it is changed, if the slot is not read again. It is then unshared.
 *
 *     %row = __peek(%grid, %i)                  %row = __peek(%grid, %i)
 *                                               %rest = if %i != %j then __extract(%grid, %i).0 else %grid
 *     %new = set(%row, 0, %v)             =>    %new = set(%row, 0, %v)
 *     %other = __peek(%grid, %j)                %other = __peek(%rest, %j)
 *     %after = set(%grid, %i, %new)             %after = set(%rest, %i, %new)
 *
 * `__extract` is an update like any other, so only its own result has the hole, and `holes.ts` follows that. Where the
 * collection may die with no update, it is first tested to be unshared, so that no copy is made for nothing.
 * Precision given up: a collection with a hole is not passed to a call or put in another value.
 */
import { calleesOf } from "../../analysis/call-graph.js";
import { tidyBlocks } from "../../analysis/flow/tidy.js";
import { addBlock, forEachBody, jumpTo, someInstr } from "../../ir/edit.js";
import { reachable } from "../../ir/graph.js";
import type { BlockId, Func, Instr, Module, Var } from "../../ir/ir.js";
import type { PassContext } from "../../ir/passes/pass-context.js";
import { hoistInFunction } from "../hoist/hoist.js";
import { isLookup } from "../shared/elements.js";
import { repairSsa } from "../shared/repair-ssa.js";
import { Writer } from "../shared/writer.js";
import { putBackInArms } from "./arms.js";
import { Changes } from "./changes.js";
import { Tests } from "./conditions.js";
import { type Plan, planExtractions } from "./plans.js";
import { rebuildInPlace } from "./rebuild.js";
import { Survey } from "./survey.js";

export function extractElements(module: Module, context: PassContext): void {
  const promising = [...module.functions.values()].filter((fn) => fn.guarantees.length > 0);
  const guaranteed = reachable(promising, (fn) => calleesOf(module, fn));
  const ignored = rebuildInPlace(module, context, guaranteed);
  let changes: Changes | undefined;
  forEachBody(module, (fn) => {
    if (fn.managed || !someInstr(fn, (instr) => isLookup(fn, instr))) return;
    changes ??= new Changes(module);
    const survey = new Survey(fn);
    const plans = planExtractions(survey, { types: module.types, changes, isGuaranteed: guaranteed.has(fn), ignored });
    if (plans.length === 0) return;
    new Extraction(module, survey).carryOut(plans);
    context.count(fn, "elements_extracted", plans.length);
    const moved = putBackInArms(fn);
    if (moved > 0) context.count(fn, "stores_moved_into_arms", moved);
    // The collection is now updated earlier, so the record that holds it must die earlier too.
    if (context.enabled("hoist")) hoistInFunction(fn, context);
  });
}

class Extraction {
  private readonly fn: Func;
  private readonly code: Writer;

  constructor(
    module: Module,
    private readonly survey: Survey,
  ) {
    this.fn = survey.fn;
    this.code = new Writer(module.types, this.fn, this.fn.blocks[0], this.fn.loc);
  }

  carryOut(plans: readonly Plan[]): void {
    const byBlock = new Map<BlockId, Plan[][]>();
    for (const plan of plans) {
      const byIndex = byBlock.get(plan.at.block) ?? [];
      byBlock.set(plan.at.block, byIndex);
      byIndex[plan.at.index] ??= [];
      byIndex[plan.at.index].push(plan);
    }
    const replaced = new Set<Instr>(plans.filter((plan) => plan.replacesRead).map((plan) => plan.read));
    const { code } = this;
    for (const [id, byIndex] of byBlock) {
      code.block = this.fn.blocks[id];
      const { instrs, terminator } = code.block;
      code.block.instrs = [];
      for (let index = 0; index <= instrs.length; index++) {
        for (const plan of byIndex[index] ?? []) this.write(plan);
        if (index < instrs.length && !replaced.has(instrs[index])) code.block.instrs.push(instrs[index]);
      }
      code.block.terminator = terminator;
    }
    repairSsa(this.fn, new Set(plans.map(({ collection }) => collection)));
    tidyBlocks(this.fn);
  }

  private write(plan: Plan): void {
    const { fn, code } = this;
    const { collection, key, conditions } = plan;
    code.loc = plan.read.loc;
    if (!plan.mayDie && !plan.needsRangeTest && conditions.length === 0) {
      this.extract(plan);
      return;
    }
    const onward = addBlock(fn, code.block.label, code.block.terminator);
    const tests = new Tests(this.survey, code, plan.at, onward);
    for (const condition of conditions) tests.require(key, condition);
    if (plan.needsRangeTest) tests.requireInRange(collection, key);
    if (plan.mayDie)
      code.leaveUnless(code.builtin(`${this.kindOf(collection)}.is_unshared`, code.types.bool, [collection]), onward);
    this.extract(plan);
    code.block.terminator = jumpTo(onward, [], code.loc);
    code.block = fn.blocks[onward];
  }

  private extract({ collection, key, read, replacesRead }: Plan): void {
    const { code } = this;
    const type = code.types.tuple([code.typeOf(collection), code.typeOf(read.dest)]);
    const pair = code.builtin(`${this.kindOf(collection)}.extract`, type, [collection, key]);
    code.project(pair, 0, 0, collection);
    if (replacesRead) code.project(pair, 0, 1, read.dest);
  }

  private kindOf(collection: Var): "list" | "map" {
    return this.code.typeOf(collection).kind === "list" ? "list" : "map";
  }
}
