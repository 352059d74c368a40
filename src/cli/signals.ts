/**
 * Ctrl-C and its kin. They keep their default, instant effect except while there is something to clean up: a handler
 * could not run during the passes, which never yield.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";
import { progress } from "./terminal/progress.js";
import { say } from "./terminal/streams.js";

/** Dying of one of these, rather than exiting, is what tells a shell or make to stop too. */
export const ENDING_SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

function listen(handler: (signal: NodeJS.Signals) => void): () => void {
  for (const signal of ENDING_SIGNALS) process.on(signal, handler);
  return () => {
    for (const signal of ENDING_SIGNALS) process.off(signal, handler);
  };
}

/** Lets a short step finish whatever arrives meanwhile. */
export function holdSignals(work: () => void): void {
  const stop = listen(() => {});
  try {
    work();
  } finally {
    stop();
  }
}

/** Says so if a signal ends the process before `stop` is called. The toolchain does the cleaning up and the ending. */
export function announceInterruption(): () => void {
  const stop = listen(() => {
    stop();
    progress.clear();
    say("oric: interrupted; no output was written\n");
  });
  return stop;
}

export interface Ending {
  /** As a shell gives it: 128 and the signal's number for a process that a signal ended. */
  readonly code: number;
  readonly signal: NodeJS.Signals | null;
}

export function codeFor(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/** Runs a program on this process's streams, passing signals on to it. `input` replaces standard input. */
export async function runInForeground(program: string, args: readonly string[], input?: Uint8Array): Promise<Ending> {
  const child = spawn(program, args, { stdio: [input ? "pipe" : "inherit", "inherit", "inherit"] });
  const stop = listen((signal) => child.kill(signal));
  // A child that ends without reading has its own exit code to explain why.
  child.stdin?.on("error", () => {}).end(input);
  try {
    const [code, signal] = (await once(child, "exit")) as [number, NodeJS.Signals | null];
    return { code: signal ? codeFor(signal) : code, signal };
  } finally {
    stop();
  }
}
