/**
 * A counted loop that keeps changing one row of a list of lists gets a guarded copy that carries the row instead.
 *
 *     loop: (%grid, %j)                            (%rest, %first) = __extract(%grid, %i)
 *       %row = __peek(%grid, %i)                   copy: (%row, %j)
 *       %new = set(%row, %j, %v)             =>      %new = set(%row, %j, %v)
 *       Jump loop(set(%grid, %i, %new), ...)         Jump copy(%new, ...)
 *                                                  %grid = __put(%rest, %i, %row)
 *
 * The loop may read the list's length, and other rows at fixed indexes, which the guard tells apart from the hole.
 * If a turn may do without a store, the guard also asks that the list be unshared, so that no copy is made for nothing.
 */
import { withGuarantee } from "../analysis/call-graph.js";
import { addVar } from "../ir/edit.js";
import type { Func, Instr, Module, Var } from "../ir/ir.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { copyInstr } from "../ir/splice.js";
import { isPeek, isStore } from "./loops/counted-loop.js";
import { type LoopVersion, versionLoops } from "./loops/loop-version.js";
import { isSameValue } from "./shared/same-value.js";

interface Grid {
  /** Its place among the header's parameters. */
  readonly position: number;
  readonly store: Instr;
  /** Whether the first turn is certain to set it. */
  readonly isCertain: boolean;
  /** The instructions that read or set it. */
  readonly users: ReadonlySet<Instr>;
}

export function carryRows(module: Module, context: PassContext): void {
  const guaranteed = withGuarantee(module, ["fbip", "noalloc", "nocopy", "noatomic"]);
  versionLoops(module, context, {
    figure: "rows_carried",
    concerns: storesRow,
    build: (version) => copyWithRows(version, guaranteed.has(version.fn)),
  });
}

function storesRow(fn: Func, instr: Instr): boolean {
  return isStore(instr) && fn.vars[instr.args[2]].type.kind === "list";
}

function gridAt({ fn, loop, values }: LoopVersion, position: number): Grid | undefined {
  const stores = values.storesTo(position);
  const [store] = stores;
  if (!store || !storesRow(fn, store) || !stores.every(({ args }) => isSameValue(fn, args[1], store.args[1])))
    return undefined;
  const isGrid = (variable: Var): boolean => values.originOf(variable) === values.originOf(store.dest);
  const users = new Set<Instr>();
  for (const id of loop.blocks) {
    const { instrs, terminator } = fn.blocks[id];
    for (const instr of instrs.filter(({ args }) => args.some(isGrid))) {
      const isIndexed = (isStore(instr) || isPeek(instr)) && values.trendOf(instr.args[1]) === "fixed";
      const isLength = instr.op === "builtin" && instr.builtin === "list.len";
      if (!(isIndexed || isLength) || instr.args.slice(1).some(isGrid)) return undefined;
      users.add(instr);
    }
    const { params } = fn.blocks[terminator.targets[0]];
    if (terminator.args.some((arg, index) => isGrid(arg) && !isGrid(params[index]))) return undefined;
  }
  return { position, store, isCertain: values.certainStoresTo(position).length > 0, users };
}

/** A function that a guarantee covers gets no update on a path that has none. */
function copyWithRows(version: LoopVersion, isGuaranteed: boolean): number {
  const { fn, loop, values, code } = version;
  const grids = fn.blocks[loop.blocks[0]].params
    .flatMap((_, position) => gridAt(version, position) ?? [])
    .filter(({ isCertain }) => isCertain || !isGuaranteed);
  if (grids.length === 0) return 0;
  const state = version.openGuard();
  const isOwnRow = ({ store }: Grid, user: Instr): boolean =>
    user.args.length > 1 && isSameValue(fn, user.args[1], store.args[1]);
  // Nothing may be extracted until the guard can no longer give up.
  const indexes = grids.map((grid) => {
    const index = version.indexAt(grid.store.args[0], grid.store.args[1], 0);
    for (const user of grid.users)
      if (isPeek(user) && !isOwnRow(grid, user)) version.require(version.valueAt(user.args[1], 0), "!=", index);
    if (!grid.isCertain) version.requireTrue(code.builtin("list.is_unshared", code.types.bool, [state[grid.position]]));
    return index;
  });

  const rests = grids.map(({ position, store }, which) => {
    const [grid, row] = [store.dest, store.args[2]].map((variable) => fn.vars[variable]);
    code.loc = store.loc;
    const pair = code.builtin("list.extract", code.types.tuple([grid.type, row.type]), [
      state[position],
      indexes[which],
    ]);
    state[position] = code.project(pair, 0, 1, addVar(fn, row.type, row.name));
    return code.project(pair, 0, 0, version.twin(store.dest));
  });
  const gridOf = (variable: Var): Grid | undefined =>
    grids.find(({ store }) => values.originOf(store.dest) === values.originOf(variable));
  const isElided = (instr: Instr): boolean => grids.some((grid) => grid.users.has(instr) && isOwnRow(grid, instr));
  version.copyLoop(state, {
    // In the copy, each version of a grid is its row.
    replace(variable, instr, rename): Var | undefined {
      if (instr && isElided(instr)) return rename(instr.args[isStore(instr) ? 2 : 0]);
      const grid = gridOf(variable);
      return grid && version.twin(grid.store.args[2]);
    },
    rewrite(instr, _, rename): Instr | undefined {
      if (isElided(instr)) return undefined;
      const copy = copyInstr(instr, rename);
      const which = grids.findIndex(({ users }) => users.has(instr));
      if (which >= 0) copy.args[0] = rests[which];
      return copy;
    },
    restore(row, position): Var {
      const which = grids.findIndex((grid) => grid.position === position);
      return which < 0 ? row : code.builtin("list.put", code.typeOf(rests[which]), [rests[which], indexes[which], row]);
    },
  });
  return grids.length;
}
