/**
 * C sees an iterator as a list. A function at the boundary that has one in its signature becomes two: the one that C
 * knows has lists, the one that the program calls has iterators, and one of them converts and calls the other.
 */
import { present } from "../../ir/diagnostics/diagnostics.js";
import { addBlock, addVar, forEachBody, forEachInstr } from "../../ir/edit.js";
import { idTable } from "../../ir/ids.js";
import type { Func, Instr, Module, Var } from "../../ir/ir.js";
import { newInstr, newTerminator } from "../../ir/make.js";
import { freshFunctionName } from "../../ir/splice.js";
import { iteratedType } from "../../ir/types/iterators.js";
import type { Type, TypeTable } from "../../ir/types/types.js";
import type { ProgramScope } from "../body/statement.js";

/** The checker's limit on nesting bounds the recursion. */
export function typeSeenByC(type: Type, table: TypeTable): Type {
  const element = type.kind === "list" ? type.element : iteratedType(type);
  return element ? table.list(typeSeenByC(element, table)) : type;
}

interface Crossing {
  readonly own: Func;
  readonly foreign: Func;
  /** For each parameter and then the result, what converts it on its way, if anything has to. */
  readonly converters: readonly (Func | undefined)[];
}

export class ForeignIterators {
  private readonly crossings: Crossing[] = [];

  /** Asks for the conversions, so it must come before the library's instances are checked. */
  constructor({ types, library, instances }: ProgramScope, functions: readonly Func[]) {
    for (const own of functions.filter(({ linkage }) => linkage !== "internal")) {
      const written = [...own.params.map((param) => own.vars[param].type), own.result];
      const seen = written.map((type) => typeSeenByC(type, types.table));
      if (written.every((type, index) => type === seen[index])) continue;
      const generic = present(library.functionsNamed("__foreign", true)[0], "conversion for C");
      const converters = written.map((type, index) => {
        const leaves = (own.linkage === "extern") === index < own.params.length;
        const direction = leaves ? [type, seen[index]] : [seen[index], type];
        return type === seen[index] ? undefined : instances.of(generic, direction, own.loc);
      });
      const vars = idTable<Var, Func["vars"][Var]>(
        own.params.map((param, index) => ({ ...own.vars[param], type: seen[index] })),
      );
      const foreign: Func = {
        ...own,
        params: [...vars.keys()],
        ownership: own.ownership.slice(),
        result: seen[own.params.length],
        managed: false,
        guarantees: [],
        vars,
        blocks: idTable([]),
      };
      this.crossings.push({ own, foreign, converters });
    }
  }

  addTo(module: Module): void {
    if (this.crossings.length === 0) return;
    const renamed = new Map<string, string>();
    for (const { own, foreign } of this.crossings) {
      own.name = freshFunctionName(module, `${foreign.name}$iterators`);
      own.linkage = "internal";
      renamed.set(foreign.name, own.name);
      module.functions.set(foreign.name, foreign).set(own.name, own);
    }
    forEachBody(module, (fn) =>
      forEachInstr(fn, (instr) => {
        if (instr.op === "call" || instr.op === "closure") instr.callee = renamed.get(instr.callee) ?? instr.callee;
      }),
    );
    for (const { own, foreign, converters } of this.crossings) {
      if (foreign.linkage === "extern") writeForwarding(own, foreign, converters);
      else writeForwarding(foreign, own, converters);
    }
  }
}

function writeForwarding(fn: Func, target: Func, converters: Crossing["converters"]): void {
  const { loc } = fn;
  const instrs: Instr[] = [];
  const call = (callee: Func, args: Var[]): Var => {
    const dest = addVar(fn, callee.result);
    instrs.push(newInstr({ op: "call", dest, args, loc, callee: callee.name }));
    return dest;
  };
  const converted = (value: Var, index: number): Var => {
    const converter = converters[index];
    return converter ? call(converter, [value]) : value;
  };
  const result = converted(call(target, fn.params.map(converted)), fn.params.length);
  fn.blocks[addBlock(fn, "start", newTerminator({ op: "return", args: [result], targets: [], loc }))].instrs = instrs;
}
