/** Turns each kind of failure into a message and an exit code. */
import { inspect } from "node:util";
import { CommanderError } from "commander";
import { asInternalError, InputError } from "../../ir/diagnostics/diagnostics.js";
import { renderDiagnostics, renderInternalError } from "../../render/diagnostic.js";
import { printable } from "../../render/text.js";
import { OutputError } from "../../toolchain/output.js";
import { ToolError } from "../../toolchain/tool-error.js";
import { codeFor } from "../signals.js";
import { isLogged } from "./log.js";
import { progress } from "./progress.js";
import { paintOn, STDERR, say } from "./streams.js";
import { UsageError } from "./usage-error.js";

const BAD_INPUT = 1;
const BAD_CALL = 2;
const COMPILER_BUG = 3;

export function reportFailure(error: unknown): number {
  progress.clear();
  const paint = paintOn(STDERR);
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_CALL;
  if (error instanceof InputError) {
    say(renderDiagnostics(error.diagnostics, paint));
    return BAD_INPUT;
  }
  // The reader has seen enough, as in `oric build app.arc -o - | head`.
  if (error instanceof OutputError && error.code === "EPIPE") return codeFor("SIGPIPE");
  if (error instanceof UsageError || error instanceof ToolError || error instanceof OutputError) {
    say(`oric: ${paint.red.bold("error:")} ${error.message.split("\n").map(printable).join("\n")}\n`);
    return BAD_CALL;
  }
  say(renderInternalError(asInternalError(error), paint));
  if (isLogged("ori_cli", "debug")) say(`${inspect(error)}\n`);
  return COMPILER_BUG;
}
