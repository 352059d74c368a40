/**
 * Tells the checking runtime where guarantees start and end, and what they do not cover. A function undoes on every way
 * out what it did on the way in; before a tail call it leaves that to its callee.
 */
import { modeOf } from "../../../ir/builtins/builtins.js";
import { forEachInstr } from "../../../ir/edit.js";
import { isTailCall } from "../../../ir/effects.js";
import type { Guarantee } from "../../../ir/ir.js";
import type { Instance } from "../../../repr/plan.js";
import { textView } from "../../module/constants.js";
import { callRuntime } from "../../module/runtime.js";
import { signedCapacityOf } from "../../values/memory.js";
import type { Code, Value } from "../code.js";
import type { Step } from "../step.js";

/** In the order of the runtime's `OriGuarantee`. */
const KINDS: readonly Guarantee[] = ["fbip", "noalloc", "nocopy", "noatomic"];

export class WatchedGuarantees {
  readonly given: ReadonlySet<Guarantee>;
  /** The instances that give a guarantee, or may have to end one. */
  readonly scopes = new Set<Instance | undefined>();

  constructor(instances: readonly Instance[]) {
    this.given = new Set(instances.flatMap(({ fn }) => fn.guarantees));
    for (const instance of instances) if (instance.fn.guarantees.length > 0) this.scopes.add(instance);
    let throughClosures = false;
    for (const scope of this.scopes) {
      if (!scope) continue;
      forEachInstr(scope.fn, (instr) => {
        if (!isTailCall(instr)) return;
        this.scopes.add(scope.callees.get(instr));
        if (instr.op === "call" || throughClosures) return;
        throughClosures = true;
        for (const { callees } of instances)
          for (const [{ op }, target] of callees) if (op === "closure") this.scopes.add(target);
      });
    }
  }
}

/** One function's part. It emits nothing unless the program is `watched`. */
export class GuaranteeScope {
  /** The guarantees of its callers, if it has to end any. */
  private readonly outer: string | undefined;

  /** Call it in the entry block. */
  constructor(
    private readonly code: Code,
    private readonly instance: Instance,
    private readonly watched: WatchedGuarantees | undefined,
  ) {
    if (!watched?.scopes.has(instance)) return;
    const { name, guarantees } = instance.fn;
    const given = guarantees.reduce((mask, guarantee) => mask | (1 << KINDS.indexOf(guarantee)), 0);
    this.outer = callRuntime(code, "ori_guarantee_enter", [given, textView(code, `${name}\0`)[0]]);
  }

  get mustBeLeft(): boolean {
    return this.outer !== undefined;
  }

  leave(): void {
    if (this.outer) callRuntime(this.code, "ori_guarantee_leave", [this.outer]);
  }

  beforeTailCall(): void {
    if (this.outer) callRuntime(this.code, "ori_guarantee_hand_over", [this.outer]);
  }

  /** Emits an instruction with the guarantees lifted that do not cover it. A panic in it leaves them lifted. */
  around(step: Step, emit: () => Value): Value {
    const { code, watched } = this;
    if (!watched) return emit();
    const suspend = (guarantee: Guarantee): string =>
      callRuntime(code, "ori_guarantee_suspend", [KINDS.indexOf(guarantee)]);
    const { instr } = step;
    const updates = instr.op === "builtin" && modeOf(instr.builtin, 0) === "update" && step.owns(0);
    // A literal or an empty collection has no count to show that it is not the function's to change.
    if (updates && watched.given.has("fbip"))
      code.when(code.value(`icmp eq i64 ${signedCapacityOf(code, step.args[0][0])}, 0`), () => suspend("fbip"));
    const lifted = this.notCovering(step, updates).filter((guarantee) => watched.given.has(guarantee));
    const givers = lifted.map(suspend);
    if (instr.op === "callIndirect" && instr.tail) this.beforeTailCall();
    const value = emit();
    for (const [index, guarantee] of lifted.entries())
      callRuntime(code, "ori_guarantee_resume", [KINDS.indexOf(guarantee), givers[index]]);
    return value;
  }

  private notCovering(step: Step, updates: boolean): readonly Guarantee[] {
    const { instr } = step;
    if (instr.op === "call" && !this.instance.callees.has(instr)) return KINDS;
    if (instr.op === "callIndirect") return ["fbip"];
    // C may have shared a value that is stored as C needs it.
    const storage = updates ? step.argRepr(0).storage : undefined;
    return storage?.atomic && storage.width === 64 ? ["nocopy"] : [];
  }
}
