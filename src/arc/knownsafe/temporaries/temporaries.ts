/**
 * Lets a temporary borrow what is put in it, which brings the release that is hidden in its own into the open, next
 * to the increment:
 *
 *     RcInc %name                        RcInc %name
 *     %names = Construct List(%name)     %lent = Apply @__lend(%name)
 *     Apply @show(%names)           =>   RcDec %name
 *     RcDec %names                       %names = Construct List(%lent)
 *                                        ...
 *
 * A temporary is any tuple, struct, variant, collection, closure or block parameter that the function gives to nothing
 * but other temporaries. `analysis/loans.ts` has the model. A value that was moved in stays with the frame, and is
 * released after the temporary.
 *
 * Precision given up: a temporary borrows all of its contents or none, so not if a loop fills it with new values.
 * Each round only removes candidates, and after a few the rest are given up.
 */
import { DefinitionOrder } from "../../../analysis/definition-order.js";
import { type Handover, hasLoans, isInlineVar, makesContainer } from "../../../analysis/loans.js";
import { BUILTINS, modeOf } from "../../../ir/builtins/builtins.js";
import { addVar, forEachInstr } from "../../../ir/edit.js";
import { consumes } from "../../../ir/effects.js";
import { reachable } from "../../../ir/graph.js";
import type { Func, Instr, Terminator, Var } from "../../../ir/ir.js";
import { consumedBy } from "../../shared/barriers.js";
import { decrement } from "../../shared/counts.js";
import type { HeavyWork } from "../../shared/heavy-work.js";
import { Candidates } from "./candidates.js";
import { dependenciesOf, type Owners, ownersOf } from "./owners.js";
import { type Request, Schedule } from "./schedule.js";

const MAX_ROUNDS = 8;

/** Says whether it changed the function. The pairs are left for the dataflow. */
export function lendToTemporaries(fn: Func, heavyWork: HeavyWork): boolean {
  if (!fn.blocks.some(({ instrs }) => instrs.some(({ op }) => op === "inc")) || hasLoans(fn)) return false;
  const candidates = new Candidates(fn);
  if (candidates.size === 0) return false;
  const owners = ownersOf(fn, candidates);
  const order = new DefinitionOrder(fn);
  const wantsPromptReleases = promptnessOf(fn, candidates, heavyWork);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const isLent = (handover: Handover): boolean => handover.how !== "copy" && candidates.borrowsAt(handover);
    candidates.keepOnly([...owners.keys()].filter(isLent).map(({ to }) => to));
    if (candidates.size === 0) return false;
    const { dependencies, excess } = dependenciesOf(candidates, owners);
    const lent = new Map<Instr | Terminator, Handover[]>();
    for (const handover of candidates.handovers.all.filter(isLent))
      if (!lent.get(handover.statement)?.push(handover)) lent.set(handover.statement, [handover]);
    const outstaying = outstayingOwners(candidates, owners, dependencies);
    const request = { order, dependencies, lent, outstaying, wantsPromptReleases };
    const schedule = new Schedule(fn, request);
    if (excess.size + schedule.refused.size === 0) {
      rewrite(fn, request, schedule);
      return true;
    }
    candidates.remove([...excess, ...schedule.refused]);
  }
  return false;
}

/** The parameters that a function only puts in temporaries, which would borrow them from a caller that lent them. */
export function storedInTemporaries(fn: Func): Var[] {
  const candidates = new Candidates(fn);
  return fn.params.filter((param) =>
    candidates.handovers.outOf(param).some(({ how, to }) => how === "store" && candidates.has(to)),
  );
}

/** An owner is kept no longer than before if it goes whole into containers that lose nothing while they live. */
function outstayingOwners(candidates: Candidates, owners: Owners, dependencies: Request["dependencies"]): Set<Var> {
  const outstaying = new Set<Var>();
  for (const handover of candidates.handovers.all) {
    const { how, from, to, statement } = handover;
    if (!candidates.has(to)) continue;
    const onlyAdds = statement.op === "builtin" ? BUILTINS[statement.builtin].grows === true : how === "store";
    if (!onlyAdds) for (const owner of dependencies.get(to) ?? []) outstaying.add(owner);
    for (const owner of owners.get(handover) ?? []) if (owner !== from || how === "copy") outstaying.add(owner);
  }
  return outstaying;
}

/** A dead value that is still held makes its parts look shared, and its memory is not there for what comes next. */
function promptnessOf(fn: Func, candidates: Candidates, heavyWork: HeavyWork): Request["wantsPromptReleases"] {
  let mayBeShared: ReadonlySet<Var> | undefined;
  return (instr) => {
    if (instr.op === "dec" || candidates.has(instr.dest)) return false;
    if (instr.op === "callIndirect" || heavyWork.isHeavy(instr)) return true;
    if (instr.op === "unpack") return !isInlineVar(fn, instr.args[0]) && !candidates.has(instr.args[0]);
    if (makesContainer(fn, instr)) return !isInlineVar(fn, instr.dest);
    if (instr.op !== "builtin" || instr.builtin !== "str.concat") return consumedBy(instr).length > 0;
    mayBeShared ??= sharedTexts(fn, candidates);
    return consumes(instr, 0) && mayBeShared.has(instr.args[0]);
  };
}

/** The strings that may have come from elsewhere or have a second reference, unlike the text that a loop builds up. */
function sharedTexts(fn: Func, { handovers }: Candidates): Set<Var> {
  const sources = fn.params.slice();
  forEachInstr(fn, (instr) => {
    const isNew =
      instr.op === "builtin" && (BUILTINS[instr.builtin].allocates || modeOf(instr.builtin, 0) === "update");
    if (!isNew) sources.push(instr.op === "inc" ? instr.args[0] : instr.dest);
  });
  return reachable(sources, (source) => handovers.outOf(source).flatMap(({ how, to }) => (how === "jump" ? to : [])));
}

function rewrite(fn: Func, { lent }: Request, { postponed, released }: Schedule): void {
  const loansFor = (statement: Instr | Terminator): Instr[] => {
    const { loc } = statement;
    const staying = new Set(postponed.get(statement));
    const loans: Instr[] = [];
    const releases: Instr[] = [];
    if (lent.has(statement)) statement.args = statement.args.slice();
    for (const { from, index } of lent.get(statement) ?? []) {
      const dest = addVar(fn, fn.vars[from].type, fn.vars[from].name);
      loans.push({ op: "builtin", builtin: "lend", dest, args: [from], passing: ["borrow"], loc });
      if (!staying.delete(from)) releases.push(decrement(fn, from, loc));
      statement.args[index] = dest;
    }
    return loans.concat(releases);
  };
  for (const block of fn.blocks) {
    block.instrs = block.instrs.flatMap((instr) => {
      if (instr.op === "dec" && postponed.has(instr)) return [];
      const releases = (released.get(instr) ?? []).map((owner) => decrement(fn, owner, instr.loc));
      return [...loansFor(instr), instr, ...releases];
    });
    block.instrs = block.instrs.concat(loansFor(block.terminator));
  }
}
