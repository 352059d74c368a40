/** The symbols that a program shows to the linker. */
import type { Func } from "../ir.js";
import { isBoxed } from "../types/type-facts.js";

/** The symbol of a function that can be seen from outside. */
export function cSymbolOf(fn: Func): string {
  return fn.linkage === "library" ? `_ori_${fn.name}` : (fn.c?.symbol ?? fn.name);
}

const HANDLE_KINDS = ["map", "set", "closure", "cell", "chan", "task"];

/** The function that releases `fn`'s result, for an export that returns a handle. */
export function resultReleaserOf(fn: Func): string | undefined {
  const { linkage, result } = fn;
  const returnsHandle = linkage === "export" && (HANDLE_KINDS.includes(result.kind) || isBoxed(result));
  return returnsHandle ? `${cSymbolOf(fn)}_release_result` : undefined;
}
