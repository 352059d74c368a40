/**
 * The reference meaning of a program. It runs the IR as it is given and counts nothing, so it agrees with a compiled
 * program only if every pass is right. Counted IR runs too: counts are ignored and every value is taken to be shared.
 */
import type { Loc } from "../ir/diagnostics/diagnostics.js";
import { functionNamed } from "../ir/edit.js";
import type { Func, Module } from "../ir/ir.js";
import { decode, encode } from "./builtins/text.js";
import type { Io } from "./io.js";
import { Machine, type World } from "./machine.js";
import { Routine } from "./routine.js";
import { Scheduler, Thread } from "./threads.js";
import { List } from "./values/collections.js";
import { Exit, Fault, Panic, type Value } from "./values/values.js";

export type { Io } from "./io.js";

const EXIT_PANIC = 1;
/** What a shell reports for a compiled program that aborts. */
const EXIT_FAULT = 134;

class Program implements World {
  readonly scheduler = new Scheduler();
  private readonly routines = new Map<Func, Routine>();
  /** The threads that have not ended, oldest first. */
  private readonly machines = new Map<Thread, Machine>();
  private running: Machine | undefined;

  constructor(
    readonly module: Module,
    readonly io: Io,
  ) {}

  get place(): Loc | undefined {
    return this.running?.place;
  }

  routineOf(fn: Func): Routine {
    const routine = this.routines.get(fn) ?? new Routine(fn);
    this.routines.set(fn, routine);
    return routine;
  }

  start(fn: Func, args: readonly Value[]): Thread {
    const machine = new Machine(this, new Thread());
    machine.enter(fn, args);
    this.machines.set(machine.thread, machine);
    this.scheduler.makeReady(machine.thread);
    return machine.thread;
  }

  run(): number {
    const main = this.start(functionNamed(this.module, "main"), [List.of(this.io.args.map(encode))]);
    for (let thread = this.scheduler.next(); thread; thread = this.scheduler.next()) {
      this.running = this.machines.get(thread);
      this.running?.takeTurn();
      if (thread.outcome !== undefined) this.machines.delete(thread);
      if (main.outcome instanceof Panic) {
        this.io.writeErr(`ori panic: ${decode(main.outcome.message + main.outcome.place)}\n`);
        return EXIT_PANIC;
      }
    }
    [this.running] = this.machines.values();
    if (this.running) throw new Fault("deadlock: every thread is waiting");
    return typeof main.outcome === "bigint" ? Number(BigInt.asUintN(8, main.outcome)) : 0;
  }
}

/** Runs `@main`, which the module must define, and gives the exit code. */
export function interpret(module: Module, io: Io): number {
  const program = new Program(module, io);
  try {
    return program.run();
  } catch (error) {
    if (error instanceof Exit) return Number(BigInt.asUintN(8, error.code));
    if (!(error instanceof Fault)) throw error;
    const { place } = program;
    io.writeErr(`ori: ${error.message}\n${place ? `  at ${place.file.path}:${place.line}:${place.column}\n` : ""}`);
    return EXIT_FAULT;
  }
}
