/**
 * Bounds checks leave counted loops, so that LLVM can vectorize them: a guarded copy uses `__at` and `__put`.
 *
 * An index that is linear in the counter lies between its values at the two ends, and so does each step of working it
 * out. Precision given up: behind a test of the counter or of fixed values, an access keeps its check unless the guard
 * covers the same one anyway. Such a test is usually what keeps it in range, so the guard would always fail.
 */
import type { BlockId, BuiltinCall, Instr, Module, Var } from "../ir/ir.js";
import { newInstr } from "../ir/make.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { copyInstr } from "../ir/splice.js";
import { isPeek, isStore } from "./loops/counted-loop.js";
import { wrappingFormOf } from "./loops/loop-values.js";
import { type LoopVersion, versionLoops } from "./loops/loop-version.js";
import { isSameValue } from "./shared/same-value.js";

export function hoistBoundsChecks(module: Module, context: PassContext): void {
  versionLoops(module, context, {
    figure: "bounds_checks_hoisted",
    concerns: (_, instr) => isAccess(instr),
    build: copyWithoutChecks,
  });
}

function isAccess(instr: Instr): instr is BuiltinCall {
  return isStore(instr) || isPeek(instr);
}

/** The blocks that every turn passes, and the arms that only the loop's data chooses between. */
function unprotectedBlocks({ fn, loop, values }: LoopVersion): BlockId[] {
  const protective = new Set<Var>();
  const mayProtect = (value: Var): boolean => values.trendOf(value) !== "other" || protective.has(value);
  for (const [value, instr] of loop.definitions) {
    if (fn.vars[value].type.kind !== "bool") continue;
    const decides = (arg: Var): boolean => protective.has(arg) || values.trendOf(arg) === "linear";
    if (!instr || instr.args.every(mayProtect) || instr.args.some(decides)) protective.add(value);
  }
  const protectedBlocks = new Set<BlockId>();
  for (const id of loop.blocks.slice(1)) {
    const { op, args, targets } = fn.blocks[id].terminator;
    if (!protectedBlocks.has(id) && (op === "jump" || !args.some(mayProtect))) continue;
    for (const target of targets) if (!loop.certain.has(target)) protectedBlocks.add(target);
  }
  return loop.blocks.slice(1).filter((id) => !protectedBlocks.has(id));
}

function copyWithoutChecks(version: LoopVersion): number {
  const { fn, loop, values } = version;
  const accessesIn = (blocks: Iterable<BlockId>): BuiltinCall[] =>
    [...blocks].flatMap((id) => fn.blocks[id].instrs.filter(isAccess));
  const guarded = accessesIn(unprotectedBlocks(version)).filter(
    ({ args }) => values.sameLengthAs(args[0]) !== undefined && values.trendOf(args[1]) !== "other",
  );
  if (!guarded.some(({ args }) => values.trendOf(args[1]) === "linear")) return 0;
  const isGuarded = ({ args: [list, index] }: Instr): boolean =>
    guarded.some(
      ({ args }) => values.sameLengthAs(list) === values.sameLengthAs(args[0]) && isSameValue(fn, index, args[1]),
    );
  const safe = new Set<Instr>(accessesIn(loop.blocks.slice(1)).filter(isGuarded));

  const start = version.openGuard();
  for (const access of guarded) guardAccess(version, access);
  const state = start.map((value, position) => unsharedIfStored(version, value, position));
  version.copyLoop(state, {
    rewrite(instr, block, rename): Instr {
      // The header also runs for the counter's value past the last.
      let builtin = block !== loop.blocks[0] && version.isExact(instr.dest) ? wrappingFormOf(fn, instr) : undefined;
      if (safe.has(instr)) builtin = isStore(instr) ? "list.put" : "list.at";
      const copy = copyInstr(instr, rename);
      return builtin ? newInstr({ op: "builtin", dest: copy.dest, args: copy.args, loc: copy.loc, builtin }) : copy;
    },
  });
  return safe.size;
}

function guardAccess(version: LoopVersion, { args: [list, index], dest }: BuiltinCall): void {
  if (version.values.trendOf(dest) === "fixed") version.valueAt(dest, 0);
  else version.indexAt(list, index, 0);
  if (version.values.trendOf(index) === "linear") version.indexAt(list, index, 1);
}

/** A list that the first turn is certain to change is made unshared beforehand, so that no turn has to ask. */
function unsharedIfStored(version: LoopVersion, value: Var, position: number): Var {
  const [store] = version.values.certainStoresTo(position);
  if (!store) return value;
  const dest = version.twin(store.dest);
  version.code.block.instrs.push(
    newInstr({ op: "builtin", builtin: "list.unshare", dest, args: [value], loc: store.loc }),
  );
  return dest;
}
