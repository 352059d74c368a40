/** How the ownership checks word and raise what they find. */
import type { Diagnostic, Loc, Note } from "../ir/diagnostics/diagnostics.js";
import { instrsOf } from "../ir/edit.js";
import type { Func, Var } from "../ir/ir.js";

/** The first fault in a function. Whether the input or the compiler is to blame is for the catcher to say. */
export class OwnershipFault extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export function fault(loc: Loc, message: string, notes: readonly Note[] = [], hint?: string): never {
  throw new OwnershipFault({ loc, message, notes, hint });
}

export function nameOf(fn: Func, variable: Var): string {
  const { name } = fn.vars[variable];
  return name === "" ? `unnamed value ${variable}` : `%${name}`;
}

export function references(count: number): string {
  return count === 1 ? "1 reference" : `${count === 0 ? "no" : count} references`;
}

export function definitionNote(fn: Func, variable: Var): Note {
  const name = nameOf(fn, variable);
  for (const block of fn.blocks) {
    const definition = instrsOf(block).find((instr) => instr.dest === variable);
    if (definition) return { loc: definition.loc, message: `${name} is defined here` };
    if (block.params.includes(variable)) {
      return { loc: (block.instrs[0] ?? block.terminator).loc, message: `${name} is a parameter of '${block.label}'` };
    }
  }
  const kind = fn.ownership[fn.params.indexOf(variable)] === "own" ? "an owned" : "a borrowed";
  return { loc: fn.loc, message: `${name} is ${kind} parameter` };
}
