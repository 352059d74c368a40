import type { BuiltinCall, Instr, Var } from "../ir.js";

/** The `__extract` that a list is the rest of: the same list but for one hole. */
export function extractionOf(definitions: readonly (Instr | undefined)[], list: Var): BuiltinCall | undefined {
  const read = definitions[list];
  const pair = read?.op === "project" && read.field === 0 ? definitions[read.args[0]] : undefined;
  return pair?.op === "builtin" && pair.builtin === "list.extract" ? pair : undefined;
}
