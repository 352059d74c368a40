/** What is known of how a value was built: a tree of the constructors and closures that it may be. */
import type { Func } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";

/** A larger shape is given up. That bounds the parameters that one value becomes, and the height of the lattice. */
const MAX_NODES = 160;
/** So is a choice of more closures than this, each of which would be a case at every call. */
const MAX_TARGETS = 4;

/** A variant (or a `bool`'s value), or a function with so many of its parameters captured. There is one of each. */
export interface Maker {
  /** What tells it from the other makers of its type at run time. */
  readonly tag: number;
  readonly fields: readonly Type[];
  readonly target?: Func;
}

export interface Known {
  /** The shapes of the fields, for each maker. */
  readonly cases: ReadonlyMap<Maker, readonly Shape[]>;
  readonly nodes: number;
}

export const UNKNOWN = "unknown";

export type Shape = Known | typeof UNKNOWN;

export function shapeOfCases(cases: Known["cases"]): Shape {
  let nodes = 0;
  for (const [maker, fields] of cases) {
    if (maker.target && cases.size > MAX_TARGETS) return UNKNOWN;
    for (const field of fields) nodes += field === UNKNOWN ? 1 : field.nodes;
  }
  return nodes < MAX_NODES ? { cases, nodes: nodes + 1 } : UNKNOWN;
}

/** The least shape that covers both. It is `old` itself if that does. Their size limits the recursion. */
export function joinShapes(old: Shape, added: Shape): Shape {
  if (old === added || old === UNKNOWN) return old;
  if (added === UNKNOWN) return UNKNOWN;
  let cases: Map<Maker, readonly Shape[]> | undefined;
  for (const [maker, fields] of added.cases) {
    const before = old.cases.get(maker);
    const joined = before?.map((field, index) => joinShapes(field, fields[index])) ?? fields;
    if (before?.every((field, index) => field === joined[index])) continue;
    cases ??= new Map(old.cases);
    cases.set(maker, joined);
  }
  return cases ? shapeOfCases(cases) : old;
}

export class Makers {
  private readonly variants = new Map<Type, Maker[]>();
  private readonly closures = new Map<string, Maker>();

  variant(type: Type, tag: number): Maker {
    const makers = this.variants.get(type) ?? [];
    makers[tag] ??= { tag, fields: type.kind === "data" ? type.variants[tag].fields : [] };
    this.variants.set(type, makers);
    return makers[tag];
  }

  closure(target: Func, captures: number): Maker {
    const key = `${captures} ${target.name}`;
    const maker = this.closures.get(key) ?? {
      tag: this.closures.size,
      fields: target.params.slice(0, captures).map((param) => target.vars[param].type),
      target,
    };
    this.closures.set(key, maker);
    return maker;
  }
}
