/** One function for each distinct use of a generic or library function. Their bodies are checked afterwards, in turn. */

import type { Instantiation, Loc } from "../../ir/diagnostics/diagnostics.js";
import { abridged, type Reporter } from "../../ir/diagnostics/reporter.js";
import { idTable } from "../../ir/ids.js";
import type { Func } from "../../ir/ir.js";
import { MAX_INSTANCE_STATEMENTS, MAX_INSTANCES } from "../../ir/limits.js";
import { newFunc } from "../../ir/make.js";
import type { FunctionSyntax } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import type { Declared } from "../signatures.js";
import type { TypeArguments, TypeScope } from "../types/scope.js";
import { shown } from "../types/traits.js";

export interface Instance {
  readonly generic: Declared;
  readonly fn: Func;
  readonly typeArgs: TypeArguments;
  readonly instantiation: Instantiation;
}

export class Instances {
  /** In the order of their first use. */
  readonly all: Instance[] = [];
  private readonly byArguments = new Map<Declared, Map<string, Instance>>();
  private readonly names: Set<string>;
  private statements = 0;

  constructor(
    private readonly types: TypeScope,
    private readonly reporter: Reporter,
    takenNames: Iterable<string>,
  ) {
    this.names = new Set(takenNames);
  }

  of(generic: Declared, args: readonly Type[], call: Loc): Func {
    const known = this.byArguments.get(generic) ?? new Map<string, Instance>();
    this.byArguments.set(generic, known);
    const key = args.map((type) => type.id).join();
    const instance = known.get(key) ?? this.create(generic, args, call);
    known.set(key, instance);
    if (!this.reporter.muted && instance.instantiation.calls[0] !== call) instance.instantiation.calls.push(call);
    return instance.fn;
  }

  private create(generic: Declared, args: readonly Type[], call: Loc): Instance {
    const { syntax, fn: header } = generic;
    this.charge(syntax, call);
    for (const type of args) this.types.admit(type, call);
    const typeArgs = new Map(syntax.typeParams.map(({ name }, index) => [name, args[index]]));
    const written = args.length > 0 ? `${syntax.name}<${abridged(args.map(shown).join(", "))}>` : syntax.name;
    const name = this.claim(header.builtin ? `builtin$${written}` : written);
    const instantiation: Instantiation = { name: header.builtin ? syntax.name : name, calls: [call] };
    const loc = { ...header.loc, instantiation };
    const fill = (type: Type): Type => this.types.substitute(type, typeArgs, loc);
    const fn: Func = newFunc({
      ...header,
      name,
      loc,
      params: header.params.slice(),
      ownership: header.ownership.slice(),
      guarantees: header.guarantees.slice(),
      result: fill(header.result),
      vars: header.vars.map((param) => ({ name: param.name, type: fill(param.type), literal: undefined })),
      blocks: idTable([]),
    });
    if (header.builtin) instantiation.subject = shown(fn.vars[0]?.type ?? fn.result);
    const instance = { generic, fn, typeArgs, instantiation };
    this.all.push(instance);
    return instance;
  }

  /** Each level of calls can double the number of instances, though none is recursive. */
  private charge({ name, blocks }: FunctionSyntax, call: Loc): void {
    this.statements += blocks.reduce((sum, block) => sum + block.instructions.length + 1, 0);
    if (this.all.length < MAX_INSTANCES && this.statements <= MAX_INSTANCE_STATEMENTS) return;
    const limit = `the limit is ${MAX_INSTANCES}, with ${MAX_INSTANCE_STATEMENTS} statements in all`;
    this.reporter.stop(call, `too many instances of generic functions, at this call of @${abridged(name)}: ${limit}`);
  }

  /** Two types may be spelled alike, or differ only where the spelling is cut short. */
  private claim(wanted: string): string {
    let name = wanted;
    for (let suffix = this.names.size; this.names.has(name); suffix++) name = `${wanted}$${suffix}`;
    this.names.add(name);
    return name;
  }
}
