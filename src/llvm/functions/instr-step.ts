import { isCounted } from "../../ir/edit.js";
import { consumes } from "../../ir/effects.js";
import type { Instr, Literal, Var } from "../../ir/ir.js";
import type { Type } from "../../ir/types/types.js";
import type { Instance, Repr } from "../../repr/plan.js";
import { reportBug } from "../module/constants.js";
import type { Releases } from "../values/releases.js";
import type { Home } from "../values/storage.js";
import type { Code, Value } from "./code.js";
import type { Frame } from "./frame.js";
import type { LoopLengths } from "./loop-lengths.js";
import type { Cleanup } from "./panics/cleanup.js";
import { abandon, type PanicMessage, type Step } from "./step.js";

/** The function that an instruction is emitted into. */
export interface Surroundings {
  readonly code: Code;
  readonly instance: Instance;
  readonly frame: Frame;
  readonly cleanup: Cleanup;
  readonly releases: Releases;
  readonly absorptions: ReadonlySet<Instr>;
  readonly lengths: LoopLengths;
  operand(variable: Var): Value;
}

export class InstrStep implements Step {
  readonly code: Code;
  readonly args: readonly Value[];

  /** `handler` is the label that a panic goes to, if it does not leave the function. */
  constructor(
    private readonly around: Surroundings,
    readonly instr: Instr,
    private readonly handler: string | undefined,
  ) {
    this.code = around.code;
    this.args = instr.args.map((arg) => around.operand(arg));
  }

  get name(): string {
    return this.around.instance.fn.vars[this.instr.dest].name;
  }

  get resultType(): Type {
    return this.around.instance.fn.vars[this.instr.dest].type;
  }

  get resultRepr(): Repr {
    return this.around.releases.reprOf(this.instr.dest);
  }

  get knownLength(): string | undefined {
    return this.around.lengths.lengthFor(this.instr);
  }

  argType(index: number): Type {
    return this.around.instance.fn.vars[this.instr.args[index]].type;
  }

  argLiteral(index: number): Literal | undefined {
    return this.around.instance.fn.vars[this.instr.args[index]].literal;
  }

  argRepr(index: number): Repr {
    const { instance, releases } = this.around;
    return (this.owns(index) ? releases : instance).reprOf(this.instr.args[index]);
  }

  owns(index: number): boolean {
    if (index === 1 && this.around.absorptions.has(this.instr)) return true;
    return consumes(this.instr, index) && isCounted(this.around.instance.fn, this.instr.args[index]);
  }

  isUnshared(index: number): boolean {
    return this.around.instance.unshared.has(this.instr.args[index]);
  }

  home({ storage }: Repr): Home {
    return this.around.frame.homeOf(this.instr, storage);
  }

  passOnPanicIf(condition: string): void {
    this.leaveIf(condition, this.placed(this.panicTarget()));
  }

  panicIf(condition: string, message: PanicMessage): void {
    if (this.instr.cannotFail) {
      if (this.code.unit.options.checked)
        this.code.when(condition, () => reportBug(this.code, "a check that oric dropped has failed"), true);
      return;
    }
    const target = this.panicTarget();
    if (typeof message === "string" && !this.args.some((_, index) => this.owns(index))) {
      this.leaveIf(condition, this.placed(this.around.cleanup.raising(message, target)));
      return;
    }
    const raise = (): void => {
      abandon(this, message);
      this.code.jump(this.placed(target));
    };
    this.code.when(condition, raise, true);
  }

  private panicTarget(): string {
    return this.handler ?? this.around.cleanup.label();
  }

  /** A panic that is resumed keeps the place that it had. */
  private placed(target: string): string {
    const { instr } = this;
    return instr.op === "builtin" && instr.builtin === "resume"
      ? target
      : this.around.cleanup.placing(instr.loc, target);
  }

  private leaveIf(condition: string, target: string): void {
    const next = this.code.fresh("ok");
    this.code.branch(condition, target, next, true);
    this.code.start(next);
  }
}
