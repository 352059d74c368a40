/** Emits one instance: its blocks and terminators, with each instruction handed to the emitter of its kind. */

import { Holdings } from "../../analysis/references/holdings.js";
import { InternalError, type Loc, present } from "../../ir/diagnostics/diagnostics.js";
import { addressedName, dataTypeOf, functionNamed, lenderOf } from "../../ir/edit.js";
import { consumes, ownsResult } from "../../ir/effects.js";
import {
  type BlockId,
  type Call,
  type Dec,
  type IndirectCall,
  type Instr,
  type Invoke,
  NO_VAR,
  type Terminator,
  type Var,
} from "../../ir/ir.js";
import { scalarsOf } from "../../ir/types/layout.js";
import { integerFormatOf } from "../../ir/types/numbers.js";
import type { Instance } from "../../repr/plan.js";
import { emitBuiltin } from "../builtins/builtins.js";
import { emitBinary, emitUnary } from "../builtins/operators.js";
import { addressOfFunction, callExtern } from "../c/externs.js";
import { callClosure } from "../closures/calls.js";
import { makeClosure } from "../closures/objects.js";
import { literalValue, reportBug } from "../module/constants.js";
import type { Program } from "../module/program.js";
import { askRuntime, unwind } from "../module/runtime.js";
import { defineBounded } from "../split/split.js";
import { needsCode, release, retain } from "../values/counting.js";
import { integerConstant } from "../values/numbers.js";
import { emitConstruct, emitIsShared, emitProject, emitReuse, emitUnpack } from "../values/objects.js";
import { Releases } from "../values/releases.js";
import { Tokens } from "../values/tokens.js";
import { tagOf } from "../values/values.js";
import { absorptionsOf } from "./absorbed.js";
import { beginFunction, type Callee, emitCall, emitReturn, emitTailCall } from "./calls.js";
import { GuaranteeScope } from "./checking/guarantees.js";
import { chargeLine } from "./checking/profile.js";
import { isChoice } from "./choices.js";
import { type Arm, Code, type Value } from "./code.js";
import { Frame } from "./frame.js";
import { Inlining } from "./inlining.js";
import { InstrStep, type Surroundings } from "./instr-step.js";
import { LoopLengths } from "./loop-lengths.js";
import { Cleanup } from "./panics/cleanup.js";
import { notePlace } from "./panics/places.js";
import type { Step } from "./step.js";

export function emitInstance(program: Program, instance: Instance): void {
  new FunctionEmitter(program, instance).run();
}

class FunctionEmitter implements Surroundings {
  readonly code: Code;
  readonly frame: Frame;
  readonly cleanup: Cleanup;
  readonly releases: Releases;
  readonly absorptions: ReadonlySet<Instr>;
  readonly lengths: LoopLengths;
  private readonly values: (Value | undefined)[];
  private readonly labels: string[];
  /** By block and parameter, the values that jumps bring. */
  private readonly arrivals = new Map<BlockId, Arm[][]>();
  private readonly openPhis: (() => void)[] = [];
  private readonly holdings: Holdings;
  private readonly subprogram: string | undefined;
  private readonly inlining: Inlining;
  private knownTokens: Tokens | undefined;

  constructor(
    private readonly program: Program,
    readonly instance: Instance,
  ) {
    const { fn } = instance;
    this.code = new Code(program.unit);
    this.subprogram = program.debugInfo?.subprogram(fn.name, fn);
    this.locate(fn.loc);
    this.inlining = new Inlining(fn);
    this.values = new Array(fn.vars.length);
    this.labels = fn.blocks.map((block) => this.code.fresh(block.label));
    this.frame = new Frame(this.code, instance.frame, new GuaranteeScope(this.code, instance, program.guarantees));
    this.releases = new Releases(program, instance);
    this.absorptions = absorptionsOf(instance, this.releases);
    this.lengths = new LoopLengths(fn);
    this.cleanup = new Cleanup(
      this.code,
      instance,
      this.frame,
      this.releases,
      (variable) => this.operand(variable),
      (instr) => program.panics.mayPanic(fn, instr),
    );
    this.holdings = new Holdings(fn, {
      block: (id) => this.emitBlock(id),
      changed: (variable, count) => this.cleanup.changed(variable, count),
    });
  }

  run(): void {
    const { code, program } = this;
    const { fn } = this.instance;
    const hints = fn.params.map((param) => fn.vars[param].name);
    const { head, params } = beginFunction(code, program.calleeOf(this.instance), hints);
    for (const [index, param] of fn.params.entries()) this.values[param] = params[index];
    code.jump(this.labels[0]);
    this.holdings.walk();
    for (const close of this.openPhis) close();
    code.callAttributes = this.inlining.attributesAt();
    this.cleanup.finish();
    // `nounwind`: nothing in it or below it calls `ori_unwind` outside an `Invoke`.
    defineBounded(
      program.unit,
      `internal ${head}${program.panics.canLeave(fn) ? "" : " nounwind"}${this.instance.frame.large || fn.inlining === "never" ? " noinline" : ""}`,
      code,
      this.subprogram ? program.debugInfo?.scopeOf(this.subprogram, fn) : undefined,
    );
  }

  operand(variable: Var): Value {
    const { type, literal } = this.instance.fn.vars[variable];
    if (literal) this.values[variable] ??= literalValue(this.code, type, literal);
    return present(this.values[variable], "value of a var");
  }

  private locate(loc: Loc): void {
    if (this.subprogram) this.code.suffix = this.program.debugInfo?.suffixFor(this.subprogram, loc) ?? "";
  }

  private get tokens(): Tokens {
    this.knownTokens ??= new Tokens(this.instance);
    return this.knownTokens;
  }

  private arrivalsAt(id: BlockId): Arm[][] {
    const known = this.arrivals.get(id) ?? this.instance.fn.blocks[id].params.map(() => []);
    this.arrivals.set(id, known);
    return known;
  }

  private emitBlock(id: BlockId): void {
    const { code, holdings, cleanup, frame } = this;
    const { fn, frame: plan } = this.instance;
    const { params, instrs, terminator } = fn.blocks[id];
    code.start(this.labels[id]);
    code.callAttributes = this.inlining.attributesAt(id);
    params.forEach((param, index) => {
      const { state, close } = code.phis(
        scalarsOf(fn.vars[param].type),
        this.arrivalsAt(id)[index],
        fn.vars[param].name,
      );
      this.values[param] = state;
      this.openPhis.push(close);
    });
    cleanup.enterBlock(id === 0 ? fn.params : params);
    frame.end(plan.endsBefore.get(id));
    for (const instr of instrs) {
      this.locate(instr.loc);
      code.callAttributes = this.inlining.attributesAt(id, instr);
      holdings.give(instr);
      if (this.program.panics.mayPanic(fn, instr)) cleanup.sync();
      if (instr.op === "call" && instr.tail) {
        const callee = this.program.calleeOf(present(this.instance.callees.get(instr), "callee"));
        frame.guarantees.beforeTailCall();
        emitTailCall(
          code,
          callee,
          instr.args.map((arg) => this.operand(arg)),
        );
        return;
      }
      this.emitInstr(instr, undefined);
      holdings.take(instr);
      frame.end(plan.endsAfter.get(instr));
    }
    this.locate(terminator.loc);
    code.callAttributes = this.inlining.attributesAt(id, terminator.op === "invoke" ? terminator.call : undefined);
    this.lengths.loadAtEndOf(code, id, (list) => this.operand(list));
    this.emitTerminator(terminator);
  }

  /** `handler` is the label that a panic goes to, if it does not leave the function. */
  private emitInstr(instr: Instr, handler: string | undefined): void {
    chargeLine(this.code, this.instance.fn, instr);
    const emit = (onPanic: string | undefined): Value => {
      const step = new InstrStep(this, instr, onPanic);
      return this.frame.guarantees.around(step, () => this.valueFor(step, onPanic));
    };
    const value = this.releases.around(this, instr, handler, emit);
    if (instr.dest !== NO_VAR) this.values[instr.dest] = value;
  }

  private valueFor(step: Step, handler: string | undefined): Value {
    const { code, instance } = this;
    const { instr, args } = step;
    const as = <Kind extends Instr>(_narrowed: Kind): Step<Kind> => step as Step<Kind>;
    switch (instr.op) {
      case "binary":
        return [emitBinary(as(instr))];
      case "unary":
        return [emitUnary(as(instr))];
      case "select":
        return scalarsOf(step.resultType).map((scalar, index) =>
          code.value(`select i1 ${args[0][0]}, ${scalar} ${args[1][index]}, ${scalar} ${args[2][index]}`, step.name),
        );
      case "call":
      case "callIndirect":
        return this.emitAnyCall(instr, step, handler);
      case "builtin":
        if (instr.builtin !== "address") return emitBuiltin(as(instr));
        return addressOfFunction(this.code, functionNamed(this.program.module, addressedName(this.instance.fn, instr)));
      case "closure":
        return [makeClosure(this.program, instance, as(instr))];
      case "construct":
        return emitConstruct(as(instr), instance.constants.has(instr.dest));
      case "project":
        return emitProject(as(instr));
      case "tag":
        return [tagOf(code, dataTypeOf(instance.fn, instr.args[0]), args[0])];
      case "inc":
        retain(code, step.argRepr(0), args[0], `${instr.count}`, instr.strategy);
        return [];
      case "dec":
        if (!this.absorptions.has(instr)) this.emitDec(as(instr));
        return [];
      case "isShared":
        return [emitIsShared(step)];
      case "unpack":
        return emitUnpack(as(instr), instr.dest !== NO_VAR, instr.dest !== NO_VAR && this.tokens.isAlwaysReused(instr));
      case "reuse":
        return emitReuse(as(instr), this.tokens.factsFor(instr), instance.constants.has(instr.dest));
      case "alias":
      case "setField":
      case "setTag":
        throw new InternalError(`${instr.op} should have been rewritten`);
    }
  }

  private emitDec(step: Step<Dec>): void {
    const { code, instr, args } = step;
    const repr = step.argRepr(0);
    const emit = (): void => release(code, repr, args[0], undefined, instr.strategy);
    if (this.releases.isShell(instr.args[0])) this.releases.release(code, instr.args[0], args[0]);
    else if (instr.atExit && needsCode("release", repr)) code.when(askRuntime(code, "ori_frees_at_exit", []), emit);
    else emit();
  }

  private emitAnyCall(call: Call | IndirectCall, step: Step, handler: string | undefined): Value {
    const { code, cleanup, program } = this;
    const target = this.instance.callees.get(call);
    if (call.op === "call" && !target) return callExtern(step, functionNamed(program.module, call.callee));
    const callTo = (callee: Callee, after?: () => void): Value => {
      let landing: string | undefined;
      const mayPanic = program.panics.mayPanic(this.instance.fn, call);
      const passThrough = (): void => {
        if (program.debugInfo) notePlace(code, "ori_panic_caller", call.loc);
        after?.();
      };
      if (after || (mayPanic && program.debugInfo))
        landing = cleanup.landingAfter(passThrough, handler ?? cleanup.label());
      else if (mayPanic && (handler !== undefined || !cleanup.isEmpty))
        landing = cleanup.landing(handler ?? cleanup.label());
      const result = emitCall(code, callee, step.args, landing, step.name);
      after?.();
      return result;
    };
    return target ? callTo(program.calleeOf(target)) : callClosure(program, step as Step<IndirectCall>, callTo);
  }

  private emitTerminator(terminator: Terminator): void {
    const { code, cleanup } = this;
    const { fn } = this.instance;
    const { args, loc } = terminator;
    const labels = terminator.targets.map((target) => this.labels[target]);
    switch (terminator.op) {
      case "return":
        this.frame.guarantees.leave();
        emitReturn(code, fn.result, this.operand(args[0]));
        break;
      case "jump": {
        const [target] = terminator.targets;
        cleanup.sync(args.filter((_, index) => lenderOf(fn.blocks[target], index) === NO_VAR));
        for (const [index, arg] of args.entries())
          this.arrivalsAt(target)[index].push({ label: code.label, value: this.operand(arg) });
        code.jump(labels[0]);
        break;
      }
      case "branch":
        cleanup.sync();
        if (isChoice(fn, terminator)) code.branchAtRandom(this.operand(args[0])[0], labels[0], labels[1]);
        else code.branch(this.operand(args[0])[0], labels[0], labels[1]);
        break;
      case "switch": {
        cleanup.sync();
        const [scalar] = scalarsOf(fn.vars[args[0]].type);
        const format = integerFormatOf(fn.vars[args[0]].type);
        const table = terminator.cases.map(
          (value, index) => `${scalar} ${integerConstant(value, format)}, label %${labels[index]}`,
        );
        code.end(
          `switch ${scalar} ${this.operand(args[0])[0]}, label %${labels[labels.length - 1]} [${table.join(" ")}]`,
        );
        break;
      }
      case "invoke":
        this.emitInvoke(terminator, labels);
        break;
      case "resume":
        this.frame.guarantees.leave();
        unwind(code);
        break;
      case "unreachable":
        if (code.unit.options.checked) reportBug(code, `${loc.file.path}:${loc.line}: reached Unreachable`);
        else code.end("unreachable");
        break;
    }
  }

  private emitInvoke({ call }: Invoke, [normal, handler]: readonly string[]): void {
    this.cleanup.sync(call.args.filter((_, index) => consumes(call, index)));
    this.emitInstr(call, handler);
    if (ownsResult(call)) this.cleanup.note(call.dest, 1);
    this.code.jump(normal);
  }
}
