/**
 * Reuse: a boxed value that dies gives its memory to a later constructor of the same size.
 *
 *     Unpack %cell, keeping %tail             %t = Reset %cell, keeping %tail
 *     ...                               =>    ...
 *     %new = Construct Cons(%x, %rest)        %new = Reuse %t Cons(%x, %rest)
 *
 * A token is offered to a constructor only if no path between the two has used it, and the constructor runs at most
 * once for it. A path that does not use it frees it as soon as that is certain.
 */
import { predecessorsOf, splitEdges } from "../analysis/flow/cfg.js";
import { Dominators } from "../analysis/flow/dominators.js";
import { Liveness } from "../analysis/flow/liveness.js";
import { Loops } from "../analysis/flow/loops.js";
import { tidyBlocks } from "../analysis/flow/tidy.js";
import { hasUnowned } from "../analysis/references/unowned.js";
import { addVar, dataTypeOf, definitionsOf, forEachBody, forEachInstr } from "../ir/edit.js";
import {
  type BlockId,
  type Construct,
  type Func,
  type Instr,
  type Module,
  NO_VAR,
  type Project,
  type Unpack,
  type Var,
} from "../ir/ir.js";
import { newInstr } from "../ir/make.js";
import type { PassContext } from "../ir/passes/pass-context.js";
import { immediateFormsOf } from "../ir/types/immediates.js";
import { boxedLayoutOf } from "../ir/types/layout.js";
import { isBoxed } from "../ir/types/type-facts.js";
import type { Type } from "../ir/types/types.js";
import { decrement } from "./shared/counts.js";

/** Only the most recent deaths stay on offer, which bounds the work for each block. */
const MAX_OFFERS = 16;
/** How many of a value's projections are searched for one that tells its variant. */
const MAX_READS = 32;

/** A boxed value of known variant that dies, by its own release or along with `parent`. */
interface Death {
  readonly value: Var;
  readonly variant: number;
  readonly size: number;
  readonly block: BlockId;
  /** The release that it, or its outermost parent, dies by. */
  readonly release: Instr;
  readonly parent?: { readonly death: Death; readonly field: number };
  /** What takes the place of the release, once a constructor has asked for it. */
  unpack?: Unpack;
}

export function reuseMemory(module: Module, context: PassContext): void {
  const unboxed = unboxedTypesOf(module);
  forEachBody(module, (fn) => {
    const builds = (instr: Instr): boolean => instr.op === "construct" && isBoxed(fn.vars[instr.dest].type);
    const releases = (instr: Instr): boolean => isRelease(fn, instr);
    if (!fn.managed || ![builds, releases].every((test) => fn.blocks.some((block) => block.instrs.some(test)))) return;
    if (hasUnowned(fn)) return;
    splitEdges(fn);
    const reused = new Pairing(module, fn, unboxed).run();
    if (reused > 0) context.count(fn, "constructors_reused", reused);
    tidyBlocks(fn);
  });
}

/** The types whose numbers seldom have any memory to give. */
function unboxedTypesOf(module: Module): Set<Type> {
  const types = new Set<Type>();
  forEachBody(module, (fn) =>
    forEachInstr(fn, (instr) => {
      if (instr.op === "construct" && instr.immediate) types.add(fn.vars[instr.dest].type);
    }),
  );
  return types;
}

function isRelease(fn: Func, instr: Instr): boolean {
  if (instr.op !== "dec" && (instr.op !== "unpack" || instr.dest !== NO_VAR)) return false;
  const { type, literal } = fn.vars[instr.args[0]];
  return literal === undefined && isBoxed(type);
}

class Pairing {
  private readonly dominators: Dominators;
  private readonly loops: Loops;
  private readonly definitions: (Instr | undefined)[];
  /** The projections seen so far of each boxed value. */
  private readonly reads = new Map<Var, { read: Project; block: BlockId }[]>();
  private readonly replacements = new Map<Instr, Instr[]>();
  private readonly tokens = new Set<Var>();
  /** The vars that are incremented: releasing one of those is unlikely to free it. */
  private readonly incremented = new Set<Var>();

  constructor(
    private readonly module: Module,
    private readonly fn: Func,
    private readonly unboxed: ReadonlySet<Type>,
  ) {
    this.dominators = new Dominators(fn);
    this.loops = new Loops(fn);
    this.definitions = definitionsOf(fn);
  }

  run(): number {
    const { fn } = this;
    const predecessors = predecessorsOf(fn);
    const offersAfter: Death[][] = [];
    let reused = 0;
    fn.blocks.forEach((block, id) => {
      // A loop never uses a token from outside it, so its back edges take nothing away.
      const forward = predecessors[id].filter((from) => from < id);
      const trusted = forward.length > 0 && (forward.length === predecessors[id].length || !this.loops.irreducible);
      let offers = trusted
        ? offersAfter[forward[0]].filter((death) => forward.every((from) => offersAfter[from].includes(death)))
        : [];
      for (const instr of block.instrs) {
        if (instr.op === "project") this.noteRead(instr, id);
        else if (instr.op === "inc") this.incremented.add(instr.args[0]);
        else if (isRelease(fn, instr)) offers = [...offers, ...this.deathsBy(instr, id)].slice(-MAX_OFFERS);
        else if (instr.op === "construct" && !instr.immediate && isBoxed(fn.vars[instr.dest].type)) {
          const chosen = this.bestOffer(instr, id, offers);
          if (!chosen) continue;
          offers = offers.filter((death) => death !== chosen);
          this.replacements.set(instr, [
            newInstr({ ...instr, op: "reuse", args: [this.tokenOf(chosen), ...instr.args] }),
          ]);
          reused++;
        }
      }
      offersAfter.push(offers);
    });
    if (reused === 0) return 0;
    for (const block of fn.blocks)
      block.instrs = block.instrs.flatMap((instr) => this.replacements.get(instr) ?? instr);
    this.freeUnusedTokens();
    return reused;
  }

  private noteRead(read: Project, block: BlockId): void {
    if (!isBoxed(this.fn.vars[read.args[0]].type) || read.variant < 0) return;
    const reads = this.reads.get(read.args[0]) ?? [];
    if (reads.push({ read, block }) > MAX_READS) reads.shift();
    this.reads.set(read.args[0], reads);
  }

  private readsBefore(value: Var, block: BlockId): Project[] {
    const reads = this.reads.get(value) ?? [];
    return reads.filter((each) => this.dominators.dominates(each.block, block)).map((each) => each.read);
  }

  /** The released value, and those of its fields that were looked into and die with it. */
  private deathsBy(release: Instr, block: BlockId): Death[] {
    const deaths: Death[] = [];
    const add = (value: Var, parent?: Death["parent"]): void => {
      const type = dataTypeOf(this.fn, value);
      const definition = this.definitions[value];
      let variant = type.variants.length === 1 ? 0 : this.readsBefore(value, block)[0]?.variant;
      if (definition?.op === "construct") variant = definition.variant;
      if (!parent && release.op === "unpack") variant = release.variant;
      if (variant === undefined || variant < 0) return;
      if (this.unboxed.has(type) && immediateFormsOf(type).has(variant)) return;
      // A variant without fields has no memory.
      if (type.variants[variant].fields.length === 0) return;
      deaths.push({ value, variant, size: boxedLayoutOf(type, variant).size, block, release, parent });
    };
    add(release.args[0]);
    for (const death of deaths) {
      const taken = new Set(!death.parent && release.op === "unpack" ? release.fields : []);
      for (const { dest, field, variant } of this.readsBefore(death.value, block)) {
        if (variant !== death.variant || taken.has(field) || !this.reads.has(dest) || deaths.length >= MAX_OFFERS)
          continue;
        taken.add(field);
        // A field that was given a reference of its own outlives its parent.
        if (!this.incremented.has(dest)) add(dest, { death, field });
      }
    }
    return deaths;
  }

  /** Prefers the death whose memory already holds most of the new fields, then one of the same type, then the latest. */
  private bestOffer(construct: Construct, block: BlockId, offers: readonly Death[]): Death | undefined {
    const type = dataTypeOf(this.fn, construct.dest);
    const { size } = boxedLayoutOf(type, construct.variant);
    let best: Death | undefined;
    let bestScore = 0;
    for (const death of offers) {
      if (death.size !== size || !this.loops.runsOncePer(block, death.block)) continue;
      let score = (death.parent ? 1 : 2) + (this.fn.vars[death.value].type === type ? 2 : 0);
      construct.args.forEach((arg, field) => {
        const read = this.definitions[arg];
        if (read?.op === "project" && read.args[0] === death.value && read.field === field) score += 4;
      });
      if (score >= bestScore) [best, bestScore] = [death, score];
    }
    return best;
  }

  private tokenOf(death: Death): Var {
    const unpack = this.unpackOf(death);
    if (unpack.dest === NO_VAR) {
      unpack.dest = addVar(this.fn, this.module.types.token, `${this.fn.vars[death.value].name}_memory`);
      this.tokens.add(unpack.dest);
    }
    return unpack.dest;
  }

  private unpackOf(death: Death): Unpack {
    if (death.unpack) return death.unpack;
    const { release, parent, value, variant } = death;
    if (parent) {
      const outer = this.unpackOf(parent.death);
      outer.args.push(value);
      outer.fields.push(parent.field);
    }
    const fresh: Unpack = newInstr({
      op: "unpack",
      dest: NO_VAR,
      args: [value],
      loc: release.loc,
      variant,
      fields: [],
    });
    death.unpack = !parent && release.op === "unpack" ? release : fresh;
    this.replacements.set(release, [...(this.replacements.get(release) ?? []), death.unpack]);
    return death.unpack;
  }

  /** Edges are split, so a token can only be stranded on the way into a block with one predecessor. */
  private freeUnusedTokens(): void {
    const { fn } = this;
    const liveness = new Liveness(fn, (variable) => this.tokens.has(variable));
    fn.blocks.forEach(({ terminator }, id) => {
      if (terminator.targets.length < 2) return;
      const live = liveness.atExit(id);
      for (const target of terminator.targets) {
        for (const token of liveness.difference(live, liveness.atEntry(target))) {
          fn.blocks[target].instrs.unshift(decrement(fn, token, terminator.loc));
        }
      }
    });
  }
}
