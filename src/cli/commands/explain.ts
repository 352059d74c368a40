import { explainModule } from "../../explain/explain.js";
import { renderPage } from "../../explain/page.js";
import { beforeProfile, isProfile, withProfile } from "../../explain/profile.js";
import { renderTerminal } from "../../explain/terminal.js";
import { requireMain } from "../../input/runnable.js";
import { paintFor } from "../../render/text.js";
import type { Input } from "../inputs.js";
import { link } from "../link.js";
import type { Invocation } from "../options.js";
import { deliver, streamOf } from "../outputs.js";
import { Session } from "../session.js";
import { paintOn, STDERR, say } from "../terminal/streams.js";
import { UsageError } from "../terminal/usage-error.js";

export async function explain(given: Invocation): Promise<number> {
  const { output = "-", json, html, profile } = given.options;
  const saved = profile ? given.inputs.find((input) => isProfile(textOf(input))) : undefined;
  const invocation = { ...given, inputs: given.inputs.filter((input) => input !== saved) };
  if (invocation.inputs.length === 0) throw new UsageError("no .arc file was given");
  const session = new Session(invocation, output);
  const chosen = session.chosenFunctions()?.map(({ name }) => name);
  const whole = explainModule(session.module, session.compileOptions);
  session.finish(whole.stats);
  const measured = profile && (saved ? textOf(saved) : await measure(invocation));
  const all = measured ? withProfile(whole, measured, session.files) : whole.report;
  const report = {
    ...all,
    functions: all.functions.filter(({ name }) => chosen === undefined || chosen.includes(name)),
  };
  const stream = streamOf(output);

  if (json) deliver(output, `${JSON.stringify(report, null, 2)}\n`);
  else if (html) deliver(output, renderPage({ ...whole, report }, session.files));
  else deliver(output, renderTerminal(report, session.files, stream === undefined ? paintFor(false) : paintOn(stream)));
  return 0;
}

function textOf({ bytes }: Input): string {
  return new TextDecoder().decode(bytes);
}

/** Runs the program with the checking runtime. All its own output goes to standard error, to keep the report apart. */
async function measure(invocation: Invocation): Promise<string> {
  const session = new Session({ ...invocation, options: { ...invocation.options, debug: true } });
  requireMain(session.module, session.files);
  const { execa } = await import("execa");
  const options = { env: { ORI_PROFILE: "all" }, reject: false, stdin: "inherit", stdout: STDERR } as const;
  const { stderr } = await link(session, "exe", (file) => execa(file, invocation.programArgs, options));
  say(beforeProfile(`${stderr}\n`));
  if (!isProfile(stderr)) throw new UsageError("--profile: the program was ended before it could print its profile");
  return stderr;
}
