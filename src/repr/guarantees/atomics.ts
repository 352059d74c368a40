/** The statements that break `#noatomic`, by their own counting or by what is counted on their behalf. */

import type { Panics } from "../../analysis/panics.js";
import { Holdings } from "../../analysis/references/holdings.js";
import { BUILTINS, modeOf } from "../../ir/builtins/builtins.js";
import { readsCell, writesCell } from "../../ir/builtins/cells.js";
import type { Note } from "../../ir/diagnostics/diagnostics.js";
import { dataTypeOf, isCounted } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { ANY_VARIANT, type BuiltinCall, type IndirectCall, type Instr, type Unpack, type Var } from "../../ir/ir.js";
import { holdsReference } from "../../ir/types/type-facts.js";
import { containedTypes, partIndexOf } from "../../ir/types/types.js";
import type { PlannedInstance } from "../decide/instances.js";
import { heldBy, isInline } from "../graph/slots.js";
import type { ClosureCalls, Repr } from "../plan.js";
import { reasonFrom } from "../reasons/causes.js";
import { nameOf } from "../reasons/def-use-paths.js";
import type { Breach, Closures } from "./places.js";

function isAtomic({ type, storage }: Repr): boolean {
  return holdsReference(type) && !isInline(type) && type.kind !== "token" && storage.atomic;
}

function partsOf(repr: Repr): Repr[] {
  return containedTypes(repr.type).flatMap((part, index) => (holdsReference(part) ? repr.part(index) : []));
}

function retainsAtomically(repr: Repr): boolean {
  return [...reachable([repr], (each) => (isInline(each.type) ? partsOf(each) : []))].some(isAtomic);
}

export class AtomicCounts {
  private readonly releases = new Map<Repr, boolean>();

  constructor(
    private readonly closures: Closures,
    private readonly closureCalls: ClosureCalls,
    private readonly panics: Panics,
  ) {}

  breachesIn(instance: PlannedInstance): Breach[] {
    const { fn } = instance;
    const breaches: Breach[] = [];
    /** The vars held whose release is atomic, as it would be if a panic left the function. */
    const exposed = new Set<Var>();
    const reported = new Set<Var>();
    const check = ({ loc }: Instr, variable: Var | undefined, message: string): void => {
      if (variable !== undefined) breaches.push({ loc, message, notes: whyAtomic(instance, variable) });
    };
    const visit = (instr: Instr): void => {
      const message = instr.op === "callIndirect" ? "calling this closure" : "this";
      check(instr, this.countedAtomically(instance, instr), `${message} changes a count that is atomic`);
    };
    const holdings: Holdings = new Holdings(fn, {
      changed: (variable, count): void => {
        if (count === 0) exposed.delete(variable);
        else if (!reported.has(variable) && this.releasesAtomically(instance.reprOf(variable))) exposed.add(variable);
      },
      block: (id): void => {
        const { instrs, terminator } = fn.blocks[id];
        for (const instr of instrs) {
          visit(instr);
          holdings.give(instr);
          for (const variable of this.panics.mayPanic(fn, instr) ? exposed : []) {
            check(
              instr,
              variable,
              `a panic here releases ${nameOf(fn, variable)}, which changes a count that is atomic`,
            );
            reported.add(variable);
            exposed.delete(variable);
          }
          holdings.take(instr);
        }
        if (terminator.op === "invoke") visit(terminator.call);
      },
    });
    holdings.walk();
    return breaches;
  }

  /** A closure releases its captures, which its type does not show: it may be any that is stored as it is. */
  private releasesAtomically(root: Repr): boolean {
    const heldIn = (repr: Repr): Repr[] => {
      if (repr.storage.inert && !isInline(repr.type)) return [];
      if (repr.type.kind !== "closure") return partsOf(repr);
      return this.closures(repr.type)
        .filter(({ maker, instr }) => maker.reprOf(instr.dest).storage === repr.storage)
        .flatMap(({ maker, instr }) =>
          instr.args.filter((_, index) => consumes(instr, index)).map((arg) => maker.reprOf(arg)),
        );
    };
    const known = this.releases.get(root) ?? [...reachable([root], heldIn)].some(isAtomic);
    this.releases.set(root, known);
    return known;
  }

  /** The operand or result through which the instruction changes an atomic count, if it may. */
  private countedAtomically(instance: PlannedInstance, instr: Instr): Var | undefined {
    const [subject] = instr.args;
    switch (instr.op) {
      case "inc":
        return retainsAtomically(instance.reprOf(subject)) ? subject : undefined;
      case "dec":
        return this.releasesAtomically(instance.reprOf(subject)) ? subject : undefined;
      case "unpack":
        return this.unpacksAtomically(instance, instr) ? subject : undefined;
      case "callIndirect":
        return this.entersAtomically(instance, instr) ? subject : undefined;
      case "builtin":
        return this.countedByBuiltin(instance, instr);
      default:
        return undefined;
    }
  }

  private unpacksAtomically(instance: PlannedInstance, { args, variant, fields }: Unpack): boolean {
    const repr = instance.reprOf(args[0]);
    if (!isCounted(instance.fn, args[0])) return false;
    if (variant === ANY_VARIANT) return this.releasesAtomically(repr);
    const type = dataTypeOf(instance.fn, args[0]);
    const mayBeShared = !isInline(type) && repr.storage.width > 0;
    const countsField = (field: number): boolean => {
      const part = repr.part(partIndexOf(type, variant, field));
      return fields.includes(field) ? mayBeShared && retainsAtomically(part) : this.releasesAtomically(part);
    };
    return isAtomic(repr) || [...type.variants[variant].fields.keys()].some(countsField);
  }

  /** A closure's code retains what its function owns but was only lent, and releases the reverse. */
  private entersAtomically(instance: PlannedInstance, call: IndirectCall): boolean {
    const closure = instance.reprOf(call.args[0]);
    if (consumes(call, 0) && this.releasesAtomically(closure)) return true;
    return this.closures(closure.type).some(({ maker, instr, target }) =>
      target.fn.ownership.some((wanted, position) => {
        const index = position - instr.args.length;
        if (index < 0) return wanted === "own" && retainsAtomically(maker.reprOf(instr.args[position]));
        if (wanted === this.closureCalls.passing(closure.type, index)) return false;
        const argument = maker.argumentReprOf(instr.dest, index);
        return wanted === "own" ? retainsAtomically(argument) : this.releasesAtomically(argument);
      }),
    );
  }

  private countedByBuiltin(instance: PlannedInstance, call: BuiltinCall): Var | undefined {
    const { args, builtin, dest } = call;
    const { retains, panics } = BUILTINS[builtin];
    // The new thread gets a reference to its task.
    if (builtin === "spawn") return dest;
    if (readsCell(call) || writesCell(call)) {
      const cell = instance.reprOf(args[0]);
      if (isAtomic(cell) || (writesCell(call) && this.releasesAtomically(cell.part(0)))) return args[0];
    }
    // An update copies, or releases, the old value and its elements.
    if (modeOf(builtin, 0) === "update") return this.releasesAtomically(instance.reprOf(dest)) ? dest : undefined;
    const retained = builtin === "list.filled" ? args[1] : dest;
    if (retains && retainsAtomically(instance.reprOf(retained))) return retained;
    return panics
      ? args.find((arg, index) => consumes(call, index) && this.releasesAtomically(instance.reprOf(arg)))
      : undefined;
  }
}

function whyAtomic({ flow: graph, variant }: PlannedInstance, variable: Var): readonly Note[] {
  const root = graph.known(variable);
  for (const each of reachable(root ? [root] : [], heldBy)) {
    const { storage, flow } = variant.verdictOf(each);
    if (storage.atomic) return reasonFrom(flow.shared ?? flow.fixed);
  }
  return [];
}
