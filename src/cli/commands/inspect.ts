/** `oric check` and `oric opt`. */
import { printModule } from "../../ir/print/print.js";
import { checkModule, runPasses } from "../../pipeline.js";
import type { Invocation } from "../options.js";
import { deliver } from "../outputs.js";
import { Session } from "../session.js";

export function check(invocation: Invocation): number {
  checkModule(new Session(invocation).module);
  return 0;
}

export function opt(invocation: Invocation): number {
  const { output = "-", passes = [] } = invocation.options;
  const session = new Session(invocation, output);
  session.finish(runPasses(session.module, passes, session.compileOptions));
  deliver(output, printModule(session.module));
  return 0;
}
