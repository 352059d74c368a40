import { explainModule } from "../../explain/explain.js";
import { renderPage } from "../../explain/page.js";
import { renderTerminal } from "../../explain/terminal.js";
import { paintFor } from "../../render/text.js";
import type { Invocation } from "../options.js";
import { deliver, streamOf } from "../outputs.js";
import { Session } from "../session.js";
import { paintOn } from "../terminal/streams.js";

export function explain(invocation: Invocation): number {
  const { output = "-", json, html } = invocation.options;
  const session = new Session(invocation, output);
  const chosen = session.chosenFunctions()?.map(({ name }) => name);
  const whole = explainModule(session.module, session.compileOptions);
  session.finish(whole.stats);
  const functions = whole.report.functions.filter(({ name }) => chosen === undefined || chosen.includes(name));
  const report = { ...whole.report, functions };
  const stream = streamOf(output);

  if (json) deliver(output, `${JSON.stringify(report, null, 2)}\n`);
  else if (html) deliver(output, renderPage({ ...whole, report }, session.files));
  else deliver(output, renderTerminal(report, session.files, stream === undefined ? paintFor(false) : paintOn(stream)));
  return 0;
}
