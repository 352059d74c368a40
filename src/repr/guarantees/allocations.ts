/** The statements that break `#noalloc`, `#fbip` or `#nocopy`. */

import { externTypeOf } from "../../ir/c/crossing.js";
import { forEachInstr } from "../../ir/edit.js";
import { typeText } from "../../ir/types/types.js";
import type { PlannedInstance } from "../decide/instances.js";
import type { Site } from "../graph/function-flow.js";
import { reasonFrom } from "../reasons/causes.js";
import { Allocation, Update } from "../reasons/record.js";
import type { Breach } from "./places.js";
import type { Blame } from "./sharing.js";
import type { Doubts } from "./sharing-trace.js";

/** Whether the site may take memory from the heap or an arena at all. */
function takesMemory(instance: PlannedInstance, site: Site): boolean {
  const { placement } = new Allocation(instance, site);
  if (placement === "stack" || placement === "static") return false;
  return (site.kind !== "change" && site.kind !== "reuse") || !instance.needsNoTest(site);
}

/** The breach of a site that allocates whether or not anything is shared. */
function certainAllocation(instance: PlannedInstance, site: Site, remark = ""): Breach | undefined {
  const decision = new Allocation(instance, site);
  const { loc, placement, type } = decision;
  if (site.kind === "copy")
    return { loc, message: `this allocates a copy of a ${type}`, notes: new Update(instance, site).why };
  if (site.kind !== "new") return undefined;
  const place = placement === "heap" ? "on the heap" : "in an arena";
  return { loc, message: `this allocates a ${type} ${place}${remark}`, notes: decision.whyHeap };
}

export function noallocBreaches(instance: PlannedInstance): Breach[] {
  const breaches = instance.flow.sites
    .filter((site) => takesMemory(instance, site))
    .map((site): Breach => {
      const [{ loc }, type] = [site.instr, typeText(site.type)];
      if (site.kind === "grow") return { loc, message: `this allocates when the ${type} is full`, notes: [] };
      const { flow } = instance.variant.verdictOf(site.flow);
      const notes = reasonFrom(flow.incremented ?? flow.fixed);
      return (
        certainAllocation(instance, site) ?? {
          loc,
          message: `this allocates a ${type} if the old one is shared`,
          notes,
        }
      );
    });
  return [...breaches, ...runtimeAllocationsIn(instance)];
}

function runtimeAllocationsIn({ fn, callees }: PlannedInstance): Breach[] {
  const breaches: Breach[] = [];
  forEachInstr(fn, (instr) => {
    if (instr.op === "builtin" && instr.builtin === "chan.send")
      breaches.push({ loc: instr.loc, message: "this allocates when the channel's queue is full", notes: [] });
    const isFromC = instr.op === "builtin" ? instr.builtin === "peek" : instr.op === "call" && !callees.has(instr);
    if (isFromC && externTypeOf(fn.vars[instr.dest].type)?.kind === "handle")
      breaches.push({ loc: instr.loc, message: "this allocates a handle for C's pointer", notes: [] });
  });
  return breaches;
}

export function fbipBreaches(instance: PlannedInstance, doubts: Doubts): Breach[] {
  return [
    ...instance.flow.sites.flatMap((site) => fbipBreach(instance, site, doubts.get(site.instr)) ?? []),
    ...runtimeAllocationsIn(instance),
  ];
}

/** `why` is given if the old value may be shared even though the arguments of the `#fbip` function are not. */
function fbipBreach(instance: PlannedInstance, site: Site, why: Blame | undefined): Breach | undefined {
  if (!takesMemory(instance, site)) return undefined;
  const certain = certainAllocation(instance, site, ", with no dead value to reuse");
  if (certain || why === undefined) return certain;
  const type = typeText(site.type);
  const message =
    site.kind === "grow"
      ? `this allocates to grow a ${type} that may be shared, or a literal`
      : `this allocates a ${type}, since the old value may be shared`;
  return { loc: site.instr.loc, message, notes: [], shared: { type: site.type, why } };
}

function updatesCollection(site: Site): boolean {
  return site.kind !== "new" && site.kind !== "reuse" && site.type.kind !== "str";
}

/** A class with the default storage has no facts, so only following its values tells whether an update copies. */
export function isUnprovenUpdate(instance: PlannedInstance, site: Site): boolean {
  if (!updatesCollection(site) || site.kind === "copy" || instance.needsNoTest(site)) return false;
  return instance.variant.verdictOf(site.flow).flow.fixed !== undefined;
}

export function nocopyBreaches(instance: PlannedInstance): Breach[] {
  return instance.flow.sites.flatMap((site) => {
    if (!updatesCollection(site) || isUnprovenUpdate(instance, site)) return [];
    const decision = new Update(instance, site);
    const { loc, outcome } = decision;
    if (outcome === "in-place") return [];
    return {
      loc,
      message: `this ${outcome === "copied" ? "always copies" : "may copy"} a ${typeText(site.type)}`,
      notes: decision.why,
    };
  });
}

/** `doubts` are where the program itself, rather than C, may share the old value. */
export function unprovenUpdateBreaches(instance: PlannedInstance, doubts: Doubts): Breach[] {
  return instance.flow.sites.flatMap((site) => {
    const { type, instr } = site;
    const why = doubts.get(instr);
    if (why === undefined || !isUnprovenUpdate(instance, site)) return [];
    return { loc: instr.loc, message: `this may copy a ${typeText(type)}`, notes: [], shared: { type, why } };
  });
}
