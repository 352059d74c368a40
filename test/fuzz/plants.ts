/** Bugs to put into a compilation, to show that the fuzzer would notice them. All go in after the ownership verifier. */
import { addLiteral, addVar, definitionsOf, forEachBody, forEachInstr } from "../../src/ir/edit.js";
import type { Func, Project, Terminator, Var } from "../../src/ir/ir.js";
import type { Storage } from "../../src/repr/plan.js";
import type { Plant } from "./builds.js";

function rewriting(rewrite: (fn: Func) => void): Plant {
  return (module) => ({ afterPass: (pass) => pass === "verify" && forEachBody(module, rewrite) });
}

function replanning(change: (storage: Storage) => Partial<Storage> | undefined): Plant {
  return () => ({
    afterPlan({ instances }) {
      for (const instance of instances) {
        instance.fn.vars.forEach((_, variable) => {
          const { storage } = instance.reprOf(variable);
          Object.assign(storage, change(storage));
        });
      }
    },
  });
}

/** Insertion forgets a value that dies on the unwind edge of an `Invoke`. */
export const insertion = rewriting(({ blocks }) => {
  for (const { terminator } of blocks) {
    if (terminator.op !== "invoke") continue;
    const landing = blocks[terminator.targets[1]];
    if (landing.instrs[0]?.op === "dec") landing.instrs.shift();
  }
});

/** Escape analysis does not see that a value is returned. */
export const escapeAnalysis: Plant = (module) => {
  const hidden = new Map<Terminator, Var>();
  const hideReturns = (fn: Func): void => {
    for (const { terminator } of fn.blocks) {
      if (terminator.op !== "return") continue;
      hidden.set(terminator, terminator.args[0]);
      terminator.args[0] = addLiteral(fn, fn.result, { kind: "hole" });
    }
  };
  return {
    beforePass: (pass) => pass === "plan" && forEachBody(module, hideReturns),
    afterPlan() {
      for (const [terminator, returned] of hidden) terminator.args[0] = returned;
    },
  };
};

/** Sharing bounds take every count to fit in a byte. */
export const sharing = replanning(({ width }) => (width > 8 ? { width: 8 } : undefined));

/** Thread locality takes nothing to cross threads. */
export const threadLocality = replanning(() => ({ atomic: false }));

/** Reuse takes a number field to be unchanged, and so leaves the old cell's value in it. */
export const reuse = rewriting((fn) => {
  const definitions = definitionsOf(fn);
  forEachInstr(fn, (instr) => {
    const reset = instr.op === "reuse" ? definitions[instr.args[0]] : undefined;
    if (instr.op !== "reuse" || reset?.op !== "unpack" || reset.variant !== instr.variant) return;
    const { type } = fn.vars[reset.args[0]];
    const field = instr.args.slice(1).findIndex((arg) => fn.vars[arg].type.kind === "int");
    const block = fn.blocks.find(({ instrs }) => instrs.includes(reset));
    if (field < 0 || !block || type !== fn.vars[instr.dest].type) return;
    const stale = addVar(fn, fn.vars[instr.args[field + 1]].type);
    const read: Project = {
      op: "project",
      dest: stale,
      args: [reset.args[0]],
      variant: reset.variant,
      field,
      loc: reset.loc,
    };
    block.instrs = block.instrs.toSpliced(block.instrs.indexOf(reset), 0, read);
    instr.args[field + 1] = stale;
  });
});
