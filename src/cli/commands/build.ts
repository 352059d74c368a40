import fs from "node:fs";
import path from "node:path";
import { requireMain } from "../../input/runnable.js";
import { printModule } from "../../ir/print/print.js";
import { emitHeader } from "../../llvm/c/header.js";
import { renderDot } from "../../render/dot.js";
import { checkUnitFolder, writeUnits } from "../../toolchain/ninja.js";
import { writing } from "../../toolchain/output.js";
import { foreignInputs, link, linkOptionsFrom } from "../link.js";
import { EMIT_KINDS, type EmitKind, type Invocation } from "../options.js";
import { deliver, streamOf } from "../outputs.js";
import { Session } from "../session.js";
import { isTerminal } from "../terminal/streams.js";
import { UsageError } from "../terminal/usage-error.js";

const ENDINGS: Readonly<Record<EmitKind, string>> = {
  ll: ".ll",
  arc: ".arc",
  obj: ".o",
  so: ".so",
  header: ".h",
  dot: ".dot",
  units: ".units",
  exe: "",
};

function kindFor(output: string | undefined): EmitKind {
  if (output === undefined || streamOf(output) !== undefined) return "ll";
  if (/\.so(\.\d+)+$/.test(output)) return "so";
  return EMIT_KINDS.find((kind) => kind !== "exe" && kind !== "units" && output.endsWith(ENDINGS[kind])) ?? "exe";
}

function defaultOutput(input: string, kind: EmitKind): string {
  if (input === "-") return "-";
  const stem = input.slice(0, input.length - path.extname(input).length);
  return kind === "arc" ? `${stem}.opt.arc` : stem + ENDINGS[kind];
}

export async function build(invocation: Invocation): Promise<number> {
  const { inputs, options } = invocation;
  const kind = options.emit ?? kindFor(options.output);
  const output = options.output ?? defaultOutput(inputs[0].name, kind);
  const [foreign] = foreignInputs(invocation);
  if (foreign && kind !== "exe" && kind !== "so" && kind !== "units") {
    throw new UsageError(`${foreign} can only go into an executable or a shared library; name one with -o`);
  }
  if (options.function !== undefined && kind !== "dot") throw new UsageError("--function goes with --emit dot");
  if (options.launcher !== undefined && kind !== "units") throw new UsageError("--launcher goes with --emit units");
  if (kind === "units") return buildUnits(invocation, output);
  if (kind !== "exe" && kind !== "so" && kind !== "obj") {
    deliver(output, textOf(kind, new Session(invocation, output)));
    return 0;
  }

  const stream = streamOf(output);
  if (stream !== undefined && isTerminal(stream))
    throw new UsageError("machine code is not for a terminal; use -o FILE");
  const session = new Session(invocation, output);
  // C code may bring the `main` that a library lacks.
  if (kind === "exe" && !foreign) requireMain(session.module, session.files);
  const bytes = await link(session, kind, (file) => fs.readFileSync(file));
  deliver(output, bytes, { executable: kind !== "obj" });
  return 0;
}

async function buildUnits(invocation: Invocation, folder: string): Promise<number> {
  if (folder === "" || streamOf(folder) !== undefined) throw new UsageError("units go into a folder; name one with -o");
  const session = new Session(invocation);
  writing(folder, () => checkUnitFolder(folder));
  const kind = session.module.functions.has("main") ? "exe" : "so";
  const options = { ...linkOptionsFrom(invocation), launcher: invocation.options.launcher };
  await writeUnits(session.compile(), kind, folder, options);
  return 0;
}

function textOf(kind: "ll" | "arc" | "header" | "dot", session: Session): string {
  const { module } = session;
  if (kind === "header") return emitHeader(module);
  const chosen = session.chosenFunctions();
  const llvm = session.compile();
  if (kind !== "dot") return kind === "ll" ? llvm : printModule(module);
  const drawn = [...module.functions.values()].filter(
    (fn) => fn.blocks.length > 0 && (!chosen || chosen.some(({ loc }) => loc === fn.loc)),
  );
  if (chosen && drawn.length === 0) {
    throw new UsageError(`@${chosen[0].name} was inlined or is unused; add --disable inline or -O0 to keep it`);
  }
  return renderDot(drawn, module);
}
