/** Functions that the emitter writes for itself, once for each name. */

import type { Scalar } from "../../ir/types/layout.js";
import type { Unit } from "../module/unit.js";
import { defineBounded } from "../split/split.js";
import { Code, typed, type Value } from "./code.js";

export interface Helper {
  readonly params: readonly Scalar[];
  readonly result?: Scalar;
  readonly attributes?: string;
  /** Gives what the function returns, unless it has returned already. */
  body(code: Code, params: Value): string | undefined;
}

/** A generated function that never unwinds and uses the C calling convention, so the runtime can call it. */
export function defineHelper(unit: Unit, name: string, helper: Helper): string {
  return unit.once(name, () => {
    const code = new Code(unit);
    const params = helper.params.map((_, index) => `%p${index}`);
    const result = helper.body(code, params);
    if (code.reachable) code.end(helper.result ? `ret ${helper.result} ${result}` : "ret void");
    const head = `internal ${helper.result ?? "void"} @${name}(${typed(helper.params, params).join(", ")})`;
    defineBounded(unit, `${head} nounwind${helper.attributes ? ` ${helper.attributes}` : ""}`, code);
  });
}

/** Calls a helper. Gives its result, or "" if it has none. */
export function callHelper(code: Code, name: string, args: Value, helper: Helper): string {
  const call = `call ${helper.result ?? "void"} ${defineHelper(code.unit, name, helper)}(${typed(helper.params, args).join(", ")})${code.callAttributes}`;
  if (helper.result) return code.value(call);
  code.emit(call);
  return "";
}
