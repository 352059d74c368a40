/** Temporary folders that are gone afterwards, whether the work ends, fails or is interrupted. */
import { mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { reasonOf, ToolError } from "./tool-error.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Scratch {
  readonly path: string;
  /** Aborted just before the folder is removed early, so that tools stop writing to it. */
  readonly signal: AbortSignal;
}

const open = new Map<string, AbortController>();

export async function withScratch<T>(parent: string, work: (scratch: Scratch) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  if (open.size === 0) watchProcess("on");
  let path = "";
  try {
    path = makeFolder(parent);
    open.set(path, controller);
    return await work({ path, signal: controller.signal });
  } finally {
    if (open.delete(path)) remove(path);
    if (open.size === 0) watchProcess("off");
  }
}

function makeFolder(parent: string): string {
  try {
    return mkdtempSync(join(resolve(parent), ".oric-"));
  } catch (error) {
    throw new ToolError(
      `cannot write in ${parent} (${reasonOf(error)}); check that it exists, is writable and has room`,
    );
  }
}

function watchProcess(action: "on" | "off"): void {
  process[action]("exit", removeAll);
  for (const signal of SIGNALS) process[action](signal, interrupt);
}

function interrupt(signal: NodeJS.Signals): void {
  removeAll();
  watchProcess("off");
  // Listening for a signal took away its default action, which is to end the process.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function removeAll(): void {
  for (const [path, controller] of open) {
    controller.abort();
    remove(path);
  }
  open.clear();
}

function remove(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}
