/** Tells the runtime where a panic was raised, and with `-g` which calls it passes. */
import type { Loc } from "../../../ir/diagnostics/diagnostics.js";
import { sourcePositionOf } from "../../../ir/diagnostics/diagnostics.js";
import { textView } from "../../module/constants.js";
import { callRuntime } from "../../module/runtime.js";
import type { Code } from "../code.js";

/** `loc`, then the calls that were inlined around it. A library function's statements already have its call's place. */
export function notePlace(code: Code, first: "ori_panic_place" | "ori_panic_caller", loc: Loc): void {
  let previous: Loc | undefined;
  for (let at: Loc | undefined = loc; at; previous = at, at = at.inlinedAt) {
    if (previous?.file === at.file && previous.line === at.line) continue;
    const { path, line, column = 0 } = sourcePositionOf(at);
    callRuntime(code, previous ? "ori_panic_caller" : first, [textView(code, `${path}\0`)[0], line, column]);
  }
}
