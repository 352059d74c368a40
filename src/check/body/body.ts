/** Checks a function's blocks in reverse postorder, and builds their IR on the way. */
import { orderBlocks } from "../../analysis/flow/cfg.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { attempt, expectAbandoned } from "../../ir/diagnostics/reporter.js";
import { addBlock, addVar } from "../../ir/edit.js";
import { isTailCall } from "../../ir/effects.js";
import {
  type Block,
  type BlockId,
  CALLER,
  type Func,
  type Instr,
  NO_VAR,
  type Terminator,
  type Var,
} from "../../ir/ir.js";
import { newBlock, newInstr, newTerminator } from "../../ir/make.js";
import type { BlockSyntax, FunctionSyntax, InstructionSyntax, Parameter, Statement } from "../../ir/syntax-tree.js";
import type { Type } from "../../ir/types/types.js";
import { checkAddress } from "../c/instructions.js";
import { checkCall, checkClosure } from "../instructions/calls.js";
import { checkConstructor } from "../instructions/constructors.js";
import { checkCounting } from "../instructions/counting.js";
import { checkProject } from "../instructions/fields.js";
import { checkAlias, checkBinary, checkSelect, checkUnary } from "../instructions/operators.js";
import { checkTerminator } from "../instructions/terminators.js";
import type { Flow } from "./flow.js";
import { HEADER, Names } from "./names.js";
import { type ProgramScope, type Setting, StatementChecker } from "./statement.js";

/** Fills in the `blocks` of `fn`, which has only its parameters so far. They mean nothing if a fault was reported. */
export function checkBody(program: ProgramScope, fn: Func, syntax: FunctionSyntax, flow: Flow, setting: Setting): void {
  new BodyChecker(program, fn, syntax, flow, setting).run();
}

function unreachable(loc: Loc): Terminator {
  return newTerminator({ op: "unreachable", args: [], targets: [], loc });
}

class BodyChecker {
  private readonly names: Names;
  private readonly checker: StatementChecker;
  private readonly paramTypes: (readonly Type[] | undefined)[];

  constructor(
    private readonly program: ProgramScope,
    private readonly fn: Func,
    private readonly syntax: FunctionSyntax,
    private readonly flow: Flow,
    setting: Setting,
  ) {
    this.names = new Names(syntax, flow, program.reporter);
    this.checker = new StatementChecker(program, fn, this.names, setting);
    this.paramTypes = flow.blocks.map(({ syntax: { params, loc } }) =>
      program.types.resolveAll(params, this.checker.place(loc), setting.typeArgs),
    );
  }

  run(): void {
    const { fn, syntax } = this;
    syntax.params.forEach((param, index) => {
      this.names.define(param, syntax.loc, fn.params[index], HEADER);
    });
    fn.blocks = this.flow.blocks.map((block, id) => this.block(block.syntax, id));
    const written = fn.blocks.length;
    for (const { terminator } of fn.blocks.slice()) {
      if (terminator.op !== "switch" || terminator.targets.length > terminator.cases.length) continue;
      terminator.targets.push(addBlock(fn, "no_case", unreachable(terminator.loc)));
    }
    if (fn.blocks.length > written) orderBlocks(fn);
  }

  private block(syntax: BlockSyntax, id: BlockId): Block {
    const { checker, fn } = this;
    checker.block = id;
    const borrows = fn.managed && syntax.params.some((param) => param.tag === "borrow");
    const lenders = borrows ? syntax.params.map((param) => this.lender(param, syntax.loc)) : undefined;
    const params = syntax.params.map((param, index) => {
      const type = this.paramTypes[id]?.[index];
      const variable = type ? addVar(fn, type, param.name) : NO_VAR;
      this.names.define(param, syntax.loc, variable, id);
      return variable;
    });
    const instrs: Instr[] = [];
    for (const statement of syntax.instructions) {
      try {
        checker.begin(statement.loc, statement.dest);
        const instr = checkInstruction(checker, checker.plain(statement.operation));
        if (instr) instrs.push(instr);
      } catch (thrown) {
        expectAbandoned(thrown);
      }
      this.defineDest(statement, id);
    }
    const terminator = this.terminator(syntax, id);
    const block: Block = newBlock({
      label: syntax.label,
      params,
      instrs,
      terminator: terminator ?? unreachable(syntax.loc),
    });
    if (lenders) block.lenders = lenders;
    if (terminator) this.checkTailMarks(block);
    return block;
  }

  private lender({ tag, lender }: Parameter, loc: Loc): Var {
    if (!lender) return tag === "borrow" ? CALLER : NO_VAR;
    this.checker.begin(loc, undefined);
    return attempt(() => this.checker.read(lender)) ?? NO_VAR;
  }

  private terminator({ terminator: statement }: BlockSyntax, id: BlockId): Terminator | undefined {
    if (!statement) return undefined;
    const terminator = attempt(() => {
      this.checker.begin(statement.loc, statement.dest);
      const targets = this.flow.blocks[id].terminator.targets.slice();
      return checkTerminator(this.checker, statement.operation, targets, this.paramTypes);
    });
    if (statement.dest) this.defineDest(statement, this.names.homeOfResult(id));
    return terminator;
  }

  /** A statement at fault still defines its name, with the written type if there is one, so that no use is blamed. */
  private defineDest({ dest, loc }: Statement<unknown>, home: BlockId): void {
    const { named, wanted, setting } = this.checker;
    if (dest && named !== NO_VAR) setting.recording?.results.set(dest, this.fn.vars[named].type);
    if (dest) this.names.define(dest, loc, named === NO_VAR && wanted ? addVar(this.fn, wanted) : named, home);
  }

  private checkTailMarks({ instrs, terminator }: Block): void {
    for (const instr of instrs) {
      if (!isTailCall(instr)) continue;
      const { type } = this.fn.vars[instr.dest];
      const isLast = instr === instrs.at(-1) && terminator.op === "return" && type === this.fn.result;
      if (isLast && (terminator.args[0] === instr.dest || type.kind === "unit")) continue;
      this.program.reporter.report(instr.loc, "a call marked [tail] must be followed by the Return of its result");
    }
  }
}

function checkInstruction(checker: StatementChecker, syntax: InstructionSyntax): Instr | undefined {
  const { operands } = syntax;
  switch (syntax.op) {
    case "alias":
      return checkAlias(checker, operands[0]);
    case "binary":
      return checkBinary(checker, syntax.operator, operands);
    case "unary":
      return checkUnary(checker, syntax.operator, operands[0]);
    case "select":
      return checkSelect(checker, operands);
    case "call":
      return checkCall(checker, syntax);
    case "closure":
      return checkClosure(checker, syntax.callee, operands);
    case "address":
      return checkAddress(checker, syntax.target);
    case "project":
      return checkProject(checker, operands[0], syntax.path);
    case "construct": {
      const { type, variant, args } = checkConstructor(checker, syntax.maker, operands);
      return newInstr({ op: "construct", dest: checker.result(type), args, loc: checker.loc, variant });
    }
    default:
      return checkCounting(checker, syntax);
  }
}
