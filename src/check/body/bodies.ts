/** Checks the bodies of a program: plain ones, generic ones with their parameters opaque, and instances. */
import type { Func } from "../../ir/ir.js";
import { newFunc } from "../../ir/make.js";
import type { FunctionSyntax } from "../../ir/syntax-tree.js";
import type { DataType } from "../../ir/types/types.js";
import type { Instance } from "../generics/instances.js";
import { refuseEndlessInstances, Template } from "../generics/template.js";
import { type Declared, isGeneric, opaqueArguments } from "../signatures.js";
import { checkBody } from "./body.js";
import { type Flow, flowOf } from "./flow.js";
import type { ProgramScope, Setting } from "./statement.js";

type Job = Declared | Instance;

export class Bodies {
  private readonly templates = new Map<FunctionSyntax, Template>();

  /** `flows` has those of the program's functions. */
  constructor(
    private readonly program: ProgramScope,
    private readonly flows: Map<FunctionSyntax, Flow | undefined>,
  ) {}

  checkAll(functions: readonly Declared[]): void {
    for (const signature of functions) this.check(signature, false);
    refuseEndlessInstances(this.templates.values(), this.program.reporter);
    for (const instance of this.program.instances.all) this.check(instance, false);
  }

  /**
   * Quiet trial runs of the `builders`, which give undeclared structs their fields. A body is tried again only when a
   * struct that it lacked gets its fields, and each gets them once, so this ends.
   */
  inferStructs(functions: readonly Declared[], builders: readonly Declared[]): void {
    const { types, reporter, instances } = this.program;
    // Only a run over everything finds the instances of a generic builder.
    const needsInstances = builders.some(({ syntax }) => isGeneric(syntax));
    const queue = new Set<Job>(needsInstances ? functions : builders);
    const waiting = new Map<DataType, Set<Job>>();
    const drain = (): void => {
      for (const job of queue) {
        queue.delete(job);
        const known = types.inferredStructs.length;
        types.onUnknownFields = (type) => waiting.set(type, (waiting.get(type) ?? new Set<Job>()).add(job));
        this.check(job, true);
        for (const type of types.inferredStructs.slice(known))
          for (const next of waiting.get(type) ?? []) queue.add(next);
      }
    };
    reporter.muted = true;
    drain();
    refuseEndlessInstances(this.templates.values(), reporter);
    for (const instance of needsInstances ? instances.all : []) {
      if (!instance.fn.builtin) queue.add(instance);
      drain();
    }
    types.onUnknownFields = undefined;
    reporter.muted = false;
  }

  private check(job: Job, isTrial: boolean): void {
    const { program, flows, templates } = this;
    const { syntax, calls } = "generic" in job ? job.generic : job;
    if (!flows.has(syntax)) flows.set(syntax, flowOf(syntax, program.reporter));
    const flow = flows.get(syntax);
    if (!flow) return;
    const run = (setting: Setting): void => {
      const isKept = !isTrial && !setting.recording;
      const fn: Func = isKept ? job.fn : newFunc({ ...job.fn, vars: job.fn.vars.slice() });
      checkBody(program, fn, syntax, flow, setting);
    };
    if ("generic" in job) {
      const template = templates.get(syntax);
      if (template?.isSound !== false)
        run({ typeArgs: job.typeArgs, instantiation: job.instantiation, template, calls });
    } else if (isGeneric(syntax)) {
      const recording = new Template(syntax);
      const errors = program.reporter.errorCount;
      run({ typeArgs: opaqueArguments(syntax, program.types), recording });
      recording.isSound = program.reporter.errorCount === errors;
      templates.set(syntax, recording);
    } else run({ typeArgs: NO_ARGUMENTS });
  }
}

const NO_ARGUMENTS: Setting["typeArgs"] = new Map();
