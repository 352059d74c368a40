/** Resolves a function's labels and drops the blocks that cannot be reached, before anything in them is checked. */
import { reversePostorder } from "../../analysis/flow/cfg.js";
import { abridged, locAt, type Reporter } from "../../ir/diagnostics/reporter.js";
import { didYouMean } from "../../ir/diagnostics/suggest.js";
import { type IdTable, idArray, idTable } from "../../ir/ids.js";
import { type BlockId, NO_BLOCK } from "../../ir/ir.js";
import type { BlockSyntax, FunctionSyntax, Name } from "../../ir/syntax-tree.js";

export interface FlowBlock {
  readonly syntax: BlockSyntax;
  /** A label that is not defined has no target. */
  readonly terminator: { readonly targets: BlockId[] };
}

/** The blocks in reverse postorder. */
export interface Flow {
  readonly blocks: IdTable<BlockId, FlowBlock>;
}

/** Nothing if the body is not fit for further checks. */
export function flowOf(fn: FunctionSyntax, reporter: Reporter): Flow | undefined {
  if (fn.damaged || fn.modifier === "extern") return undefined;
  if (fn.blocks.length === 0) {
    const hint = "a body is one or more labelled blocks; a C function is declared with extern fn";
    reporter.report(fn.loc, `@${abridged(fn.name)} has no body: there are no blocks`, { hint });
    return undefined;
  }
  const entry = fn.blocks.findIndex((block) => !fn.entry || block.label === fn.entry.name);
  const written = idTable<BlockId, BlockSyntax>(
    entry > 0 ? [fn.blocks[entry], ...fn.blocks.toSpliced(entry, 1)] : fn.blocks,
  );
  const ids = new Map<string, BlockId>();
  const repeats: BlockSyntax[] = [];
  written.forEach((block, id) => {
    if (ids.has(block.label)) repeats.push(block);
    else ids.set(block.label, id);
  });
  const reportUndefined = (label: Name, statement: FunctionSyntax["loc"]): void => {
    const loc = label.line === statement.line ? locAt(statement, label) : statement;
    const hint = (): string | undefined => didYouMean(label.name, ids.keys());
    reporter.report(loc, `undefined label ${abridged(label.name)}: there is no such block`, { hint });
  };
  if (fn.entry && entry < 0) {
    reportUndefined(fn.entry, fn.loc);
    return undefined;
  }

  const all = written.map((syntax) => {
    const labels = syntax.terminator?.operation.labels ?? [];
    const targets = labels.map(({ name }) => ids.get(name) ?? NO_BLOCK);
    return { syntax, terminator: { targets: targets.includes(NO_BLOCK) ? targets.filter((id) => id >= 0) : targets } };
  });
  const order = reversePostorder({ blocks: all });
  const renumbered = idArray(all.length, NO_BLOCK);
  order.forEach((id, index) => {
    renumbered[id] = index;
  });
  const blocks = order.map((id) => all[id]);
  for (const { syntax, terminator } of blocks) {
    terminator.targets = terminator.targets.map((id) => renumbered[id]);
    const exit = syntax.terminator;
    if (exit) for (const label of exit.operation.labels) if (!ids.has(label.name)) reportUndefined(label, exit.loc);
    checkShape(syntax, reporter);
  }
  if (written[0].params.length > 0) reporter.report(written[0].loc, "the entry block cannot have parameters");

  let isAmbiguous = false;
  for (const repeat of repeats) {
    const first = ids.get(repeat.label) ?? 0;
    if (renumbered[first] < 0) continue;
    reporter.duplicate(`label ${repeat.label}`, written[first].loc, repeat.loc);
    isAmbiguous = true;
  }
  return isAmbiguous ? undefined : { blocks };
}

function checkShape({ label, loc, terminator, surplus }: BlockSyntax, reporter: Reporter): void {
  if (!terminator) {
    const hint = "end it with Return, Jump, Branch, Switch, Invoke, Resume or Unreachable; no block falls through";
    reporter.report(loc, `block ${abridged(label)} has no terminator`, { hint });
  } else if (surplus) {
    const notes = [{ loc: terminator.loc, message: "the block ends here" }];
    reporter.report(surplus, "this statement comes after its block's terminator", {
      hint: "put a label before it",
      notes,
    });
  }
}
