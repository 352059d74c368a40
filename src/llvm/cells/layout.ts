/** Where the parts of a cell are, for each way of storing it. */
import { type CellLayout, cellLayoutOf, mayHoldItself } from "../../ir/types/cells.js";
import { elementLayoutOf } from "../../ir/types/layout.js";
import type { Repr } from "../../repr/plan.js";
import type { Code, Value } from "../functions/code.js";
import { loadCells, storeCells } from "../values/memory.js";
import { packedAlign } from "../values/storage.js";

export function isCyclic({ type, storage }: Repr): boolean {
  return storage.cycles !== undefined && mayHoldItself(type);
}

export function layoutOfCell(repr: Repr): CellLayout & { readonly align: number } {
  const { storage } = repr;
  const layout = cellLayoutOf(repr.part(0).type, isCyclic(repr), storage.atomic);
  return { ...layout, align: layout.valueOffset > 0 ? 8 : packedAlign(storage) };
}

export function readCell(code: Code, repr: Repr, cell: string, hint = ""): Value {
  const address = code.offset(cell, layoutOfCell(repr).valueOffset);
  return loadCells(code, elementLayoutOf(repr.part(0).type).cells, address, "cell", hint);
}

export function writeCell(code: Code, repr: Repr, cell: string, value: Value): void {
  const address = code.offset(cell, layoutOfCell(repr).valueOffset);
  storeCells(code, elementLayoutOf(repr.part(0).type).cells, value, address, "cell");
}
