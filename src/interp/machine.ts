/** Runs one thread: calls, returns and unwinding, on a frame stack of its own. */
import { type Loc, type Origin, sourcePositionOf } from "../ir/diagnostics/diagnostics.js";
import { functionNamed } from "../ir/edit.js";
import type { AnyCall, BuiltinCall, Func, Module, Terminator } from "../ir/ir.js";
import type { Type } from "../ir/types/types.js";
import { type Caller, callBuiltin } from "./builtins/builtins.js";
import { encode } from "./builtins/text.js";
import { Frame } from "./frame.js";
import type { Io } from "./io.js";
import type { Routine } from "./routine.js";
import { BLOCKED, type Scheduler, type Thread } from "./threads.js";
import { type Bytes, type Closure, Fault, Panic, type Value } from "./values/values.js";

/** Statements that a thread runs before the next one has its turn. */
const TURN_LENGTH = 1000;
/** Over a million frames of an ordinary function, and still within the engine's default heap. */
const STACK_WORDS = 64_000_000;
const FRAME_OVERHEAD_WORDS = 16;

/** What the threads of a program share. */
export interface World {
  readonly module: Module;
  readonly io: Io;
  readonly scheduler: Scheduler;
  routineOf(fn: Func): Routine;
  start(fn: Func, args: readonly Value[]): Thread;
}

function wordsOf(frame: Frame): number {
  return FRAME_OVERHEAD_WORDS + frame.slots.length;
}

function placeLine(position: Origin | undefined): Bytes {
  if (!position) return "";
  return encode(`\n  at ${position.path}:${position.line}${position.column ? `:${position.column}` : ""}`);
}

export class Machine implements Caller {
  readonly io: Io;
  readonly scheduler: Scheduler;
  private readonly stack: Frame[] = [];
  /** The frames that are running a `#once` function. */
  private readonly initializers = new Set<Frame>();
  private words = 0;
  private waiting = false;

  constructor(
    private readonly world: World,
    readonly thread: Thread,
  ) {
    this.io = world.io;
    this.scheduler = world.scheduler;
  }

  /** The statement of the program that is being run. */
  get place(): Loc | undefined {
    return this.stack.findLast((frame) => !frame.routine.fn.builtin)?.statement.loc;
  }

  firstArgumentType(): Type {
    const { statement } = this.top;
    return this.top.typeOf((statement.op === "invoke" ? statement.call : statement).args[0]);
  }

  resultType(): Type {
    const { statement } = this.top;
    return this.top.typeOf(((statement.op === "invoke" ? statement.call : statement) as BuiltinCall).dest);
  }

  spawn(job: Closure): Thread {
    return this.world.start(job.target, job.captures);
  }

  enter(fn: Func, args: readonly Value[]): void {
    if (fn.linkage === "extern") {
      throw new Fault(`the interpreter cannot call the C function @${fn.name}; run the program without --interpret`);
    }
    this.push(new Frame(this.world.routineOf(fn), args));
  }

  /** Runs until the thread ends, has to wait, or has had its share. */
  takeTurn(): void {
    this.waiting = false;
    for (let steps = 0; steps < TURN_LENGTH; steps++) {
      try {
        this.step(this.top);
      } catch (thrown) {
        if (!(thrown instanceof Panic)) throw thrown;
        this.unwind(thrown);
      }
      if (this.waiting || this.stack.length === 0) return;
    }
    this.scheduler.makeReady(this.thread);
  }

  private get top(): Frame {
    return this.stack[this.stack.length - 1];
  }

  private push(frame: Frame): void {
    this.words += wordsOf(frame);
    if (this.words > STACK_WORDS) throw new Fault("stack overflow");
    this.stack.push(frame);
  }

  private pop(): void {
    this.words -= wordsOf(this.top);
    this.stack.pop();
  }

  /** Runs a `#once` function only if no other call has done so, or is doing so. */
  private admit(frame: Frame): void {
    const { name, loc } = frame.routine.fn;
    const once = this.scheduler.once(name);
    try {
      const mustRun = this.scheduler.beginOnce(name, this.thread);
      if (mustRun === BLOCKED) this.waiting = true;
      else if (mustRun) this.initializers.add(frame);
      else this.leave(frame, once.value as Value);
    } catch (thrown) {
      this.pop();
      throw thrown instanceof Panic ? new Panic(thrown.message, placeLine(sourcePositionOf(loc))) : thrown;
    }
  }

  private leave(frame: Frame, result: Value): void {
    if (this.initializers.delete(frame)) this.scheduler.endOnce(frame.routine.fn.name, result);
    this.pop();
    this.deliver(result);
  }

  private step(frame: Frame): void {
    if (frame.routine.fn.once && !this.initializers.has(frame)) {
      this.admit(frame);
      return;
    }
    const { instrs, terminator } = frame.block;
    if (frame.position === instrs.length) {
      this.leaveBlock(frame, terminator);
      return;
    }
    const instr = instrs[frame.position];
    if (instr.op === "call" || instr.op === "builtin" || instr.op === "callIndirect") this.call(frame, instr);
    else frame.execute(instr, this.world.module);
  }

  private leaveBlock(frame: Frame, terminator: Terminator): void {
    switch (terminator.op) {
      case "jump":
        frame.follow(0);
        break;
      case "branch":
        frame.follow(frame.slots[terminator.args[0]] ? 0 : 1);
        break;
      case "switch":
        frame.followSwitch(terminator);
        break;
      case "invoke":
        this.call(frame, terminator.call);
        break;
      case "return":
        this.leave(frame, frame.slots[terminator.args[0]]);
        break;
      case "resume":
        throw frame.inFlight ?? new Fault("Resume with no panic in flight");
      case "unreachable":
        throw new Fault("reached Unreachable");
    }
  }

  private call(frame: Frame, call: AnyCall): void {
    const args = frame.read(call.args);
    const isTail = !frame.routine.fn.once && frame.routine.tailCalls.has(call);
    if (call.op === "builtin") {
      this.callBuiltin(frame, call, args);
    } else if (call.op === "callIndirect") {
      if (isTail) this.pop();
      this.callClosure(args[0] as Closure, args.slice(1));
    } else {
      const callee = functionNamed(this.world.module, call.callee);
      // The caller of a library function stays, to be the place of a fault in it.
      const entersLibrary = callee.builtin && !frame.routine.fn.builtin;
      if (callee.linkage !== "extern" && !entersLibrary && isTail) this.pop();
      this.enter(callee, args);
    }
  }

  private callClosure({ target, captures }: Closure, args: readonly Value[]): void {
    this.enter(target, captures.concat(args));
  }

  private callBuiltin(frame: Frame, call: BuiltinCall, args: Value[]): void {
    const result = callBuiltin(call.builtin, args, this);
    if (result === BLOCKED) this.waiting = true;
    else frame.receive(result);
  }

  /** Gives a call's result to whatever is waiting for it. */
  private deliver(result: Value): void {
    const caller = this.stack.at(-1);
    if (caller) caller.receive(result);
    else this.scheduler.finish(this.thread, result);
  }

  private unwind(panic: Panic): void {
    panic.place ??= placeLine(this.place && sourcePositionOf(this.place));
    for (; this.stack.length > 0; this.pop()) {
      const frame = this.top;
      if (frame.statement.op !== "invoke") {
        if (this.initializers.delete(frame)) this.scheduler.endOnce(frame.routine.fn.name);
        continue;
      }
      frame.inFlight = panic;
      this.thread.lastCaught = panic;
      frame.follow(1);
      return;
    }
    this.scheduler.finish(this.thread, panic);
  }
}
