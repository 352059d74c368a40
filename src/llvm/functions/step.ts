import type { BuiltinId } from "../../ir/builtins/builtins.js";
import type { Instr, Literal } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import type { Repr } from "../../repr/plan.js";
import { textView } from "../module/constants.js";
import { callRuntime } from "../module/runtime.js";
import { release } from "../values/counting.js";
import type { Home } from "../values/storage.js";
import type { Code, Value } from "./code.js";

/** One instruction being emitted, with all that its emitter may ask of the function around it. */
export interface Step<Kind extends Instr = Instr> {
  readonly code: Code;
  readonly instr: Kind;
  readonly args: readonly Value[];
  /** The result's name in the source, to name LLVM values after. */
  readonly name: string;
  readonly resultType: Type;
  readonly resultRepr: Repr;
  /** The length of the first argument, if it was loaded before the loop. */
  readonly knownLength?: string;
  argType(index: number): Type;
  argLiteral(index: number): Literal | undefined;
  argRepr(index: number): Repr;
  /** Whether the instruction has a reference of its own to an argument. It has none to a literal. */
  owns(index: number): boolean;
  /** Whether an argument has no other reference, even if others of its class may. */
  isUnshared(index: number): boolean;
  /** Where the object that the instruction makes or grows goes. Call it once, on the path that does. */
  home(repr: Repr): Home;
  /** Panics if `condition` holds. */
  panicIf(condition: string, message: PanicMessage): void;
  /** For a panic whose message is recorded, and whose owned arguments are released, already. */
  passOnPanicIf(condition: string): void;
}

/** A fixed text, or code that gives the text to the runtime. */
export type PanicMessage = string | (() => void);

/** Records a panic's message, and releases the arguments that the instruction had taken over. */
export function abandon(step: Step, message: PanicMessage): void {
  const { code, args } = step;
  if (typeof message === "string") callRuntime(code, "ori_panic_message", textView(code, message));
  else message();
  for (const [index, value] of args.entries()) if (step.owns(index)) release(code, step.argRepr(index), value);
}

export type BuiltinEmitters = Partial<Record<BuiltinId, (step: Step) => Value>>;
