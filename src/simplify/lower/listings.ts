/**
 * Lists only as many of a map's keys, values or entries as are read, so that `first(keys(m))` takes constant time. It is
 * part of `lower` because what a program costs must not hang on the optimizer.
 *
 * Precision given up: the list must not be passed on, and only its length and elements at literal indexes may be read.
 */
import { addLiteral, addVar, instrsOf, someInstr } from "../../ir/edit.js";
import type { Call, Func, Instr, Module, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";

/** Each of these library functions only calls another with the collection and a limit on the list's length. */
const LISTINGS = new Set(["keys", "values", "entries", "to_list"]);

interface Listing {
  readonly limited: string;
  /** How many elements are read. */
  needed: number;
  readonly lengths: Instr[];
}

function builtinNameOf(module: Module, instr: Instr): string | undefined {
  return instr.op === "call" ? module.library.get(instr.callee)?.builtin?.name : undefined;
}

function limitedFormOf(module: Module, fn: Func, call: Call): string | undefined {
  if (!LISTINGS.has(builtinNameOf(module, call) ?? "")) return undefined;
  const { kind } = fn.vars[call.args[0]].type;
  const inner = module.library.get(call.callee)?.blocks[0].instrs[0];
  return (kind === "map" || kind === "set") && inner?.op === "call" ? inner.callee : undefined;
}

/** How many elements of its first argument the instruction looks at. */
function reachOf(module: Module, fn: Func, instr: Instr): number {
  const amount = (index: number): number => {
    const { literal } = fn.vars[instr.args[index]];
    return literal?.kind === "integer" && literal.value >= 0n ? Number(literal.value) : Number.POSITIVE_INFINITY;
  };
  switch (instr.op === "builtin" ? instr.builtin : builtinNameOf(module, instr)) {
    case "first":
    case "is_empty":
      return 1;
    case "list.index":
    case "list.peek":
    case "list.at":
      return amount(1) + 1;
    case "take":
      return amount(1);
    case "list.slice":
      return amount(2);
    default:
      return Number.POSITIVE_INFINITY;
  }
}

/** Blocks must be ordered, so that a listing is met before its uses. */
export function shortenListings(module: Module, fn: Func): void {
  if (!someInstr(fn, (instr) => instr.op === "call" && limitedFormOf(module, fn, instr) !== undefined)) return;
  const listings = new Map<Var, Listing>();
  const giveUp = (variable: Var): void => {
    const listing = listings.get(variable);
    if (listing) listing.needed = Number.POSITIVE_INFINITY;
  };
  for (const block of fn.blocks) {
    const invoked = block.terminator.op === "invoke" ? block.terminator.call : undefined;
    for (const instr of instrsOf(block)) {
      const read = listings.get(instr.args[0]);
      if (listings.size > 0) instr.args.slice(1).forEach(giveUp);
      if (read && instr.op === "alias") listings.set(instr.dest, read);
      else if (read && instr !== invoked && instr.op === "builtin" && instr.builtin === "list.len")
        read.lengths.push(instr);
      else if (read) read.needed = Math.max(read.needed, reachOf(module, fn, instr));
      const limited = instr.op === "call" && instr !== invoked ? limitedFormOf(module, fn, instr) : undefined;
      if (limited) listings.set(instr.dest, { limited, needed: 0, lengths: [] });
    }
    block.terminator.args.forEach(giveUp);
  }
  if (listings.size === 0) return;
  const replacements = new Map<Instr, Instr>();
  const { int } = module.types;
  for (const block of fn.blocks) {
    block.instrs = block.instrs.flatMap((instr): Instr[] => {
      const listing = listings.get(instr.dest);
      if (instr.op !== "call" || !listing || !Number.isSafeInteger(listing.needed))
        return [replacements.get(instr) ?? instr];
      const [table] = instr.args;
      const length = addVar(fn, int, "");
      for (const read of listing.lengths)
        replacements.set(read, newInstr({ op: "alias", dest: read.dest, args: [length], loc: read.loc }));
      const builtin = fn.vars[table].type.kind === "map" ? "map.len" : "set.len";
      const limit = addLiteral(fn, int, { kind: "integer", value: BigInt(listing.needed) });
      return [
        newInstr({ op: "builtin", builtin, dest: length, args: [table], loc: instr.loc }),
        newInstr({ ...instr, callee: listing.limited, args: [table, limit] }),
      ];
    });
  }
}
