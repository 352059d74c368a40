/**
 * Makes the IR's objects. Each gets every field of its kind, in one order, since V8 reads a field many times faster
 * from objects that all have one layout. A spread copy has a layout of its own, so it must come through here too.
 */
import type { Block, Func, Instr, Terminator } from "./ir.js";

type FieldOf<Union> = Union extends unknown ? keyof Union : never;
type AllFields<Union> = Record<FieldOf<Union>, unknown>;

export function newInstr<Kind extends Instr>(fields: Kind): Kind {
  const given = fields as unknown as AllFields<Instr>;
  const instr: AllFields<Instr> = {
    op: given.op,
    dest: given.dest,
    args: given.args,
    builtin: given.builtin,
    callee: given.callee,
    passing: given.passing,
    operator: given.operator,
    loc: given.loc,
    variant: given.variant,
    field: given.field,
    fields: given.fields,
    tail: given.tail,
    strategy: given.strategy,
    count: given.count,
    immediate: given.immediate,
    onTailCycle: given.onTailCycle,
    givesCaptures: given.givesCaptures,
    cannotFail: given.cannotFail,
    fillsHole: given.fillsHole,
    isUnsigned: given.isUnsigned,
    atExit: given.atExit,
  };
  return instr as unknown as Kind;
}

export function newTerminator<Kind extends Terminator>(fields: Kind): Kind {
  const { op, args, targets, loc, cases, call } = fields as unknown as AllFields<Terminator>;
  const terminator: AllFields<Terminator> = { op, args, targets, loc, cases, call };
  return terminator as unknown as Kind;
}

export function newBlock({ label, params, instrs, terminator, lenders }: Block): Block {
  return { label, params, instrs, terminator, lenders } satisfies AllFields<Block>;
}

export function newFunc(fields: Func): Func {
  return {
    name: fields.name,
    vars: fields.vars,
    blocks: fields.blocks,
    loc: fields.loc,
    params: fields.params,
    ownership: fields.ownership,
    result: fields.result,
    linkage: fields.linkage,
    c: fields.c,
    managed: fields.managed,
    handCounted: fields.handCounted,
    builtin: fields.builtin,
    once: fields.once,
    inlining: fields.inlining,
    tracksInlining: fields.tracksInlining,
    guarantees: fields.guarantees,
  } satisfies AllFields<Func>;
}
