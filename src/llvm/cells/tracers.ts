/**
 * The functions with which the collector visits what an object holds. Each reports the references that may lead back
 * to the object and follows none, so a walk takes constant stack. Leaving one out only keeps more alive.
 */

import { forEachInstr } from "../../ir/edit.js";
import { isMutable } from "../../ir/types/cells.js";
import { scalarsOf } from "../../ir/types/layout.js";
import { holdsReference, isBoxed } from "../../ir/types/type-facts.js";
import { containedTypes, type DataType } from "../../ir/types/types.js";
import type { ClosureSite, CycleScope, Repr } from "../../repr/plan.js";
import { CLOSURE_WORDS, DESCRIPTOR_WORDS, descriptorMarker, layoutOf, wordAt } from "../closures/layout.js";
import { closureDropFunction } from "../closures/objects.js";
import type { Code, Value } from "../functions/code.js";
import { callHelper, defineHelper } from "../functions/helpers.js";
import type { Program } from "../module/program.js";
import { callRuntime } from "../module/runtime.js";
import { elementSizeOf, fieldRepr, forEachHeld, nameOf } from "../values/counting.js";
import { lengthOf, loadCells, loadElement, readField } from "../values/memory.js";
import { addressOf, tagOf, variantsWithFields } from "../values/values.js";
import { isCyclic, readCell } from "./layout.js";

const CLOSURE_TRACER = "trace.closure";

interface Walk {
  readonly code: Code;
  readonly collector: string;
  /** One thread's collection must keep off the objects that others can reach. */
  readonly scope: CycleScope | undefined;
}

function isInline({ type }: Repr): boolean {
  return type.kind === "data" && !isBoxed(type);
}

const heldScopes = new WeakMap<Repr, ReadonlySet<Walk["scope"]>>();

/** The scopes of the cyclic objects that a value points to directly. */
function scopesIn(repr: Repr): ReadonlySet<Walk["scope"]> {
  let scopes = heldScopes.get(repr);
  if (!scopes) {
    if (!holdsReference(repr.type)) scopes = new Set();
    else if (!isInline(repr)) scopes = new Set(isCyclic(repr) ? [repr.storage.cycles] : []);
    else scopes = new Set(containedTypes(repr.type).flatMap((_, index) => [...scopesIn(repr.part(index))]));
    heldScopes.set(repr, scopes);
  }
  return scopes;
}

function needsTrace(repr: Repr, scope: Walk["scope"]): boolean {
  return scopesIn(repr).has(scope);
}

function report(walk: Walk, repr: Repr, value: Value): void {
  const { code, collector, scope } = walk;
  const { type, storage } = repr;
  if (!needsTrace(repr, scope)) return;
  if (isInline(repr)) {
    // A helper, or enums within enums would multiply the code.
    callHelper(code, `trace_fields.${nameOf(repr)}.${scope}`, [collector, ...value], {
      params: ["ptr", ...scalarsOf(type)],
      body(inner, [own, ...operands]): undefined {
        reportFields({ code: inner, collector: own, scope }, repr, operands);
      },
    });
  } else if (isMutable(type)) callRuntime(code, "ori_trace_anchor", [collector, value[0]]);
  else {
    const counted = [addressOf(code, type, value[0]), storage.width / 8, Number(storage.atomic)];
    callRuntime(code, "ori_trace_object", [collector, ...counted, value[0], tracerOf(code, repr)]);
  }
}

function reportFields(walk: Walk, repr: Repr, value: Value): void {
  const { code, scope } = walk;
  const type = repr.type as DataType;
  const tracedIn = (variant: number): number[] =>
    [...type.variants[variant].fields.keys()].filter((field) => needsTrace(fieldRepr(repr, variant, field), scope));
  const cases = variantsWithFields(type).filter((variant) => tracedIn(variant).length > 0);
  code.match(tagOf(code, type, value), cases, cases.length < type.variants.length, [], (variant) => {
    if (variant === undefined) return [];
    for (const field of tracedIn(variant))
      report(walk, fieldRepr(repr, variant, field), readField(code, type, value, variant, field));
    return [];
  });
}

function defineTracer(code: Code, name: string, owner: Repr, body: (walk: Walk, pointer: string) => void): string {
  return defineHelper(code.unit, `${name}.${nameOf(owner)}`, {
    params: ["ptr", "ptr"],
    body(inner, [pointer, collector]): undefined {
      body({ code: inner, collector, scope: owner.storage.cycles }, pointer);
    },
  });
}

export function tracerOf(outer: Code, repr: Repr): string {
  const { type } = repr;
  if (type.kind === "closure") return `@${CLOSURE_TRACER}`;
  return defineTracer(outer, "trace", repr, (walk, pointer) => {
    const { code, collector } = walk;
    if (type.kind === "data") reportFields(walk, repr, [pointer]);
    else if (type.kind === "cell") report(walk, repr.part(0), readCell(code, repr, pointer));
    else if (type.kind === "chan" || type.kind === "task") {
      const each = defineTracer(code, "trace_at", repr, (inner, address) =>
        report(inner, repr.part(0), loadElement(inner.code, type.element, address)),
      );
      callRuntime(code, `ori_${type.kind}_trace`, [pointer, collector, each]);
    } else {
      const length = lengthOf(code, pointer, type.kind === "list" ? elementSizeOf(repr) : undefined);
      callRuntime(code, "ori_trace_effort", [collector, length]);
      forEachHeld(code, repr, pointer, "release", (part, held) => report(walk, part, held));
    }
  });
}

/** A closure has no word for a tracer. Its drop function tells what it holds, and one that is not known holds nothing. */
export function defineClosureTracer({ module, plan, unit }: Program): void {
  if (![...module.types.all()].some(({ kind }) => kind === "cell" || kind === "chan")) return;
  let hasAnchors = false;
  const sites: ClosureSite[] = [];
  for (const instance of plan.instances) {
    forEachInstr(instance.fn, (instr) => {
      if (instr.op === "closure" && !instance.constants.has(instr.dest)) sites.push({ instance, instr });
      if (instr.op === "builtin" && (instr.builtin === "cell" || instr.builtin === "channel"))
        hasAnchors ||= isCyclic(instance.reprOf(instr.dest));
    });
  }
  if (!hasAnchors) return;
  defineHelper(unit, CLOSURE_TRACER, {
    params: ["ptr", "ptr"],
    body(code, [closure, collector]): undefined {
      const word = wordAt(code, closure, CLOSURE_WORDS.drop);
      const described = (): Value => [
        wordAt(code, wordAt(code, closure, CLOSURE_WORDS.descriptor), DESCRIPTOR_WORDS.drop),
      ];
      const [drop] = code.choose(
        code.value(`icmp eq ptr ${word}, ${descriptorMarker(code)}`),
        ["ptr"],
        described,
        () => [word],
      );
      const known = new Set<string>();
      for (const site of sites) {
        const repr = site.instance.reprOf(site.instr.dest);
        const scope = repr.storage.cycles;
        if (!scope) continue;
        const { layout, captures } = layoutOf(site);
        const traced = captures.filter((capture) => capture.owned && needsTrace(capture.repr, scope));
        if (traced.length === 0) continue;
        const symbol = closureDropFunction(code, repr, captures, layout.size);
        if (known.has(symbol)) continue;
        known.add(symbol);
        code.when(code.value(`icmp eq ptr ${drop}, ${symbol}`), () => {
          for (const { repr: part, cells } of traced)
            report({ code, collector, scope }, part, loadCells(code, cells, closure, "field"));
          code.end("ret void");
        });
      }
    },
  });
}
