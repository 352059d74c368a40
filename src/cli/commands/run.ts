import { requireInterpretable, requireMain } from "../../input/runnable.js";
import { interpret } from "../../interp/interpret.js";
import { errorCode } from "../../toolchain/output.js";
import { foreignInputs, link } from "../link.js";
import type { Invocation } from "../options.js";
import { ProcessIo } from "../process-io.js";
import { Session } from "../session.js";
import { ENDING_SIGNALS, type Ending, runInForeground } from "../signals.js";
import { progress } from "../terminal/progress.js";
import { say } from "../terminal/streams.js";
import { UsageError } from "../terminal/usage-error.js";

export async function run(invocation: Invocation): Promise<number> {
  const session = new Session(invocation);
  if (invocation.options.interpret) return runInterpreted(session);
  requireMain(session.module, session.files);
  const { programArgs } = invocation;
  const { code, signal } = await link(session, "exe", (file) => runNative(file, programArgs));
  if (signal && ENDING_SIGNALS.includes(signal)) process.kill(process.pid, signal);
  else if (signal && signal !== "SIGPIPE") say(`oric: the program was ended by ${signal}\n`);
  return code;
}

async function runNative(file: string, args: readonly string[]): Promise<Ending> {
  try {
    return await runInForeground(file, args);
  } catch (error) {
    if (errorCode(error) !== "EACCES") throw error;
    throw new UsageError("programs may not run from the temporary folder; set TMPDIR to one where they may");
  }
}

function runInterpreted({ invocation, module, files }: Session): number {
  const [foreign] = foreignInputs(invocation);
  if (foreign) throw new UsageError(`the interpreter cannot call C, so it has no use for ${foreign}`);
  requireInterpretable(module, files);
  progress.clear();
  const io = new ProcessIo(invocation.programArgs);
  const code = interpret(module, io);
  io.flush();
  return code;
}
