/** Releases a closure that borrows its captures. Its drop function is the ordinary one, in case it is kept. */
import type { ClosureSite, Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import type { Program } from "../module/program.js";
import { release, retain } from "../values/counting.js";
import { loadCells } from "../values/memory.js";
import { free, isShared, packedAlign } from "../values/storage.js";
import { entryFunction } from "./entries.js";
import { CLOSURE_WORDS, layoutOf, wordAt } from "./layout.js";

/** `sites` are all that may have made it. Those with the same code have the same layout. */
export function releaseClosureShell(
  program: Program,
  code: Code,
  repr: Repr,
  closure: string,
  sites: readonly ClosureSite[],
): void {
  const { storage } = repr;
  if (storage.placement !== "heap") return;
  const releaseAs = (site: ClosureSite): void => {
    const { layout, captures } = layoutOf(site);
    const takeCounts = (): Value => {
      for (const capture of captures)
        if (capture.owned) retain(code, capture.repr, loadCells(code, capture.cells, closure, "field"));
      release(code, repr, [closure]);
      return [];
    };
    const discard = (): Value => {
      free(code, storage, closure, layout.size, packedAlign(storage));
      return [];
    };
    if (storage.width === 0) discard();
    else code.choose(isShared(code, storage, closure), [], takeCounts, discard, true);
  };
  const allocating = sites.filter(({ instance, instr }) => !instance.constants.has(instr.dest));
  const byCode = new Map(allocating.map((site) => [entryFunction(program, site), site]));
  const actual = sites.length > 1 ? wordAt(code, closure, CLOSURE_WORDS.code) : undefined;
  for (const [entry, site] of byCode) {
    if (actual === undefined) releaseAs(site);
    else code.when(code.value(`icmp eq ptr ${actual}, ${entry}`), () => releaseAs(site));
  }
}
