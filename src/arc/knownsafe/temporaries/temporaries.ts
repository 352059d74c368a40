/**
 * Lets a temporary borrow what is put in it. The release that was hidden in the temporary's own then cancels the
 * increment:
 *
 *     RcInc %name                        %lent = Apply @__lend(%name)
 *     %names = Construct List(%name)     %names = Construct List(%lent)
 *     Apply @show(%names)           =>   Apply @show(%names)
 *     RcDec %names                       RcDec %names
 *
 * A temporary is any tuple, struct, variant, collection, closure or block parameter that the function gives to nothing
 * but other temporaries. `analysis/references/unowned.ts` has the model. A value that was moved in stays with the frame, and is
 * released after the temporary.
 *
 * Precision given up: a temporary borrows all of its contents or none, so not if a loop fills it with new values.
 * Each round only removes candidates, and after a few the rest are given up.
 */
import { DefinitionOrder } from "../../../analysis/flow/definition-order.js";
import { hasUnowned, isInlineVar, makesContainer, type Transfer } from "../../../analysis/references/unowned.js";
import { BUILTINS, modeOf } from "../../../ir/builtins/builtins.js";
import { addVar, forEachInstr, hasInstr } from "../../../ir/edit.js";
import { consumes } from "../../../ir/effects.js";
import { reachable } from "../../../ir/graph.js";
import type { Func, Instr, Terminator, Var } from "../../../ir/ir.js";
import { newInstr } from "../../../ir/make.js";
import { consumedBy } from "../../shared/barriers.js";
import { decrement, dropSpentIncrements } from "../../shared/counts.js";
import type { HeavyWork } from "../../shared/heavy-work.js";
import { Candidates } from "./candidates.js";
import { dependenciesOf, type Owners, ownersOf } from "./owners.js";
import { type Request, Schedule } from "./schedule.js";

const MAX_ROUNDS = 8;

/** Gives the pairs that it removed, or nothing if it made no change. Those further apart are left for the dataflow. */
export function lendToTemporaries(fn: Func, heavyWork: HeavyWork): number | undefined {
  if (!hasInstr(fn, "inc") || hasUnowned(fn)) return undefined;
  const candidates = new Candidates(fn);
  if (candidates.size === 0) return undefined;
  const owners = ownersOf(fn, candidates);
  const order = new DefinitionOrder(fn);
  const wantsPromptReleases = promptnessOf(fn, candidates, heavyWork);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const isLent = (transfer: Transfer): boolean => transfer.how !== "copy" && candidates.borrowsAt(transfer);
    candidates.keepOnly([...owners.keys()].filter(isLent).map(({ to }) => to));
    if (candidates.size === 0) return undefined;
    const { dependencies, excess } = dependenciesOf(candidates, owners);
    const lent = new Map<Instr | Terminator, Transfer[]>();
    for (const transfer of candidates.transfers.all.filter(isLent))
      if (!lent.get(transfer.statement)?.push(transfer)) lent.set(transfer.statement, [transfer]);
    const outstaying = outstayingOwners(candidates, owners, dependencies);
    const request = { order, dependencies, lent, outstaying, wantsPromptReleases };
    const schedule = new Schedule(fn, request);
    if (excess.size + schedule.refused.size === 0) return rewrite(fn, request, schedule);
    candidates.remove([...excess, ...schedule.refused]);
  }
  return undefined;
}

/** The parameters that a function only puts in temporaries, which would borrow them from a caller that lent them. */
export function storedInTemporaries(fn: Func): Var[] {
  const candidates = new Candidates(fn);
  return fn.params.filter((param) =>
    candidates.transfers.outOf(param).some(({ how, to }) => how === "store" && candidates.has(to)),
  );
}

/** An owner is kept no longer than before if it goes whole into containers that lose nothing while they live. */
function outstayingOwners(candidates: Candidates, owners: Owners, dependencies: Request["dependencies"]): Set<Var> {
  const outstaying = new Set<Var>();
  for (const transfer of candidates.transfers.all) {
    const { how, from, to, statement } = transfer;
    if (!candidates.has(to)) continue;
    const onlyAdds = statement.op === "builtin" ? BUILTINS[statement.builtin].grows === true : how === "store";
    if (!onlyAdds) for (const owner of dependencies.get(to) ?? []) outstaying.add(owner);
    for (const owner of owners.get(transfer) ?? []) if (owner !== from || how === "copy") outstaying.add(owner);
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
function sharedTexts(fn: Func, { transfers }: Candidates): Set<Var> {
  const sources = fn.params.slice();
  forEachInstr(fn, (instr) => {
    const isNew =
      instr.op === "builtin" && (BUILTINS[instr.builtin].allocates || modeOf(instr.builtin, 0) === "update");
    if (!isNew) sources.push(instr.op === "inc" ? instr.args[0] : instr.dest);
  });
  return reachable(sources, (source) => transfers.outOf(source).flatMap(({ how, to }) => (how === "jump" ? to : [])));
}

/** Each value that is lent gives up its reference on the spot, unless it must wait. Gives the pairs that this makes. */
function rewrite(fn: Func, { lent }: Request, { postponed, released }: Schedule): number {
  let pairs = 0;
  const lendOperands = (statement: Instr | Terminator, out: Instr[]): void => {
    const transfers = lent.get(statement);
    if (!transfers) return;
    const { loc } = statement;
    const staying = new Set(postponed.get(statement));
    const justBefore = out.slice(out.findLastIndex(({ op }) => op !== "inc") + 1);
    const increments = new Map(justBefore.map((instr) => [instr.args[0], instr]));
    const releases: Instr[] = [];
    statement.args = statement.args.slice();
    for (const { from, index } of transfers) {
      statement.args[index] = addVar(fn, fn.vars[from].type, fn.vars[from].name);
      out.push(
        newInstr({
          op: "builtin",
          builtin: "lend",
          dest: statement.args[index],
          args: [from],
          passing: ["borrow"],
          loc,
        }),
      );
      if (staying.delete(from)) continue;
      const increment = increments.get(from);
      if (increment?.op === "inc" && increment.count > 0) {
        increment.count--;
        pairs++;
      } else releases.push(decrement(fn, from, loc));
    }
    for (const release of releases) out.push(release);
  };
  for (const block of fn.blocks) {
    const out: Instr[] = [];
    for (const instr of block.instrs) {
      if (instr.op === "dec" && postponed.has(instr)) continue;
      lendOperands(instr, out);
      out.push(instr);
      for (const owner of released.get(instr) ?? []) out.push(decrement(fn, owner, instr.loc));
    }
    lendOperands(block.terminator, out);
    block.instrs = out;
  }
  dropSpentIncrements(fn);
  return pairs;
}
