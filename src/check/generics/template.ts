/** What is learnt by checking a generic body once, with its parameters opaque. Each instance is held to it. */
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { abridged, type Reporter } from "../../ir/diagnostics/reporter.js";
import type { Binding, FunctionSyntax, Name } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import { findEndlessGrowth, type Handover } from "../types/limits.js";
import { shown } from "../types/traits.js";
import { parametersIn } from "./matching.js";

interface GenericCall {
  readonly callee: FunctionSyntax;
  readonly typeArgs: readonly Type[];
  readonly loc: Loc;
}

/** An instance cannot infer these again: where a parameter is `never`, its values say nothing about types. */
export class Template {
  readonly results = new Map<Binding, Type>();
  /** By the callee's name in the text. */
  readonly calls = new Map<Name, GenericCall>();
  isSound = true;

  constructor(readonly syntax: FunctionSyntax) {}
}

export function refuseEndlessInstances(templates: Iterable<Template>, reporter: Reporter): void {
  const handovers: (Handover & { call: GenericCall; argument: Type })[] = [];
  for (const { syntax, calls } of templates) {
    for (const call of calls.values()) {
      call.typeArgs.forEach((argument, index) => {
        const mentioned = parametersIn(argument);
        const [to, grows] = [call.callee.typeParams[index], argument.kind !== "parameter"];
        for (const from of syntax.typeParams) {
          if (mentioned.has(from.name)) handovers.push({ from, to, grows, call, argument });
        }
      });
    }
  }
  const endless = findEndlessGrowth(handovers);
  if (!endless) return;
  const { call, from, to, argument } = endless;
  const growth = `this call gives ${shown(argument)} for its ${to.name}, so each level nests ${from.name} deeper, without limit`;
  reporter.stop(call.loc, `the generic function @${abridged(call.callee.name)} has endless instances: ${growth}`, {
    hint: "a recursive call must pass the function's type parameters unchanged",
  });
}
