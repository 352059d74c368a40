/** What a program must do: the interpreter's run of it, with twins in place of its C functions. */
import vm from "node:vm";
import { readProgram } from "../../src/input/read.js";
import { interpret } from "../../src/interp/interpret.js";
import type { Module } from "../../src/ir/ir.js";
import { LARGE, QUIT_MARK, twinSource } from "./foreign.js";
import { ARGUMENTS, INPUT } from "./generate/program.js";

export interface Behaviour {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
}

export const HANG_MILLISECONDS = 30_000;
/** A value may double in size at each of many steps. A program that does so is passed over. */
const ORACLE_MILLISECONDS = 3000;
/** What `fuzz_large` gives in the interpreter: ordinarily the first. */
const STAND_INS_FOR_LARGE = [12, 29, 70];

const twins = new Map<number, Module>();

class Quit {
  constructor(readonly exitCode: number) {}
}

export function read(text: string): Module {
  return readProgram([{ path: "fuzz.arc", text }]);
}

/** Throws if `work` seems to hang. */
export function withDeadline<T>(work: () => T, timeout: number): T {
  return deadlineScript.runInContext(Object.assign(deadlineContext, { work }), { timeout });
}

const deadlineScript = new vm.Script("work()");
const deadlineContext = vm.createContext();

function withTwins(module: Module, large: number): Module {
  const known = twins.get(large) ?? read(twinSource(large));
  twins.set(large, known);
  return { ...module, functions: new Map([...module.functions, ...known.functions]) };
}

export function interpreted(module: Module, timeout = HANG_MILLISECONDS, large = STAND_INS_FOR_LARGE[0]): Behaviour {
  const lines = [...INPUT];
  let [stdout, stderr] = ["", ""];
  const io = {
    args: ARGUMENTS,
    writeOut(text: string): void {
      if (text.startsWith(QUIT_MARK)) throw new Quit(Number(text.slice(QUIT_MARK.length)));
      stdout += text;
    },
    writeErr(text: string): void {
      stderr += text;
    },
    readLine: () => lines.shift(),
  };
  const runnable = withTwins(module, large);
  try {
    const exitCode = withDeadline(() => interpret(runnable, io), timeout);
    return { stdout, stderr, exitCode };
  } catch (thrown) {
    if (!(thrown instanceof Quit)) throw thrown;
    return { stdout, stderr, exitCode: thrown.exitCode };
  }
}

/**
 * Nothing if the program takes too long. Throws if it is invalid. An `edited` program may also have come to depend on
 * `fuzz_large`, and so to have no one right behaviour.
 */
export function expectationOf(
  source: string,
  { timeout = ORACLE_MILLISECONDS, edited = false } = {},
): Behaviour | undefined {
  const module = read(source);
  const standIns = edited && module.functions.has(LARGE.name) ? STAND_INS_FOR_LARGE : STAND_INS_FOR_LARGE.slice(0, 1);
  try {
    const [behaviour, ...others] = standIns.map((large) => interpreted(module, timeout, large));
    if (behaviour.stderr.startsWith("ori: ")) throw new Error(`the program is at fault: ${behaviour.stderr}`);
    if (others.some((other) => JSON.stringify(other) !== JSON.stringify(behaviour))) {
      throw new Error(`what the program prints depends on @${LARGE.name}`);
    }
    return behaviour;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}
