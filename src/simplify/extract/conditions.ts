/** Run-time tests of a hole's key against later indexes, which are computed ahead of their place where need be. */
import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { addVar, dataTypeOf, isCounted } from "../../ir/edit.js";
import type { BinaryOperator, BlockId, ComparisonOperator, Func, Instr, Var } from "../../ir/ir.js";
import { newInstr } from "../../ir/make.js";
import { isHarmless } from "../shared/constants.js";
import type { Writer } from "../shared/writer.js";
import { isBuiltin, type Point, type Survey } from "./survey.js";

/** `KEY operator other`. */
export interface Condition {
  readonly operator: ComparisonOperator;
  readonly other: Var;
}

/** How many instructions are repeated to compute one index early. */
const MAX_REPEATED = 12;

/** Where one of these would overflow, the index is never used. */
const WRAPPING: Partial<Record<BinaryOperator, BuiltinId>> = {
  "+": "wrapping_add",
  "-": "wrapping_sub",
  "*": "wrapping_mul",
};
const DIVISIONS: readonly BinaryOperator[] = ["/", "div", "%"];

function canRunEarly(fn: Func, instr: Instr): boolean {
  if (instr.op === "project") return dataTypeOf(fn, instr.args[0]).variants.length === 1;
  if (isCounted(fn, instr.dest)) return false;
  if (instr.op === "binary" && fn.vars[instr.dest].type.kind === "int")
    return instr.operator in WRAPPING || DIVISIONS.includes(instr.operator) || isHarmless(fn, instr);
  if (instr.op === "builtin")
    return /\.len$|^wrapping_/.test(instr.builtin) || isBuiltin(instr, "list.peek", "list.at");
  return ["binary", "unary", "select", "tag"].includes(instr.op) && isHarmless(fn, instr);
}

/** Whether the one value that a var has while the blocks `entered` run can be had at a point before them. */
export function canForesee(survey: Survey, variable: Var, at: Point, entered: ReadonlySet<BlockId>): boolean {
  const needed = new Set([variable]);
  let repeated = 0;
  for (const each of needed) {
    const birth = survey.birthOf(each);
    const instr = survey.definitions[each];
    if (survey.precedes(birth, at)) {
      if (entered.has(birth.block)) return false;
    } else if (!instr || !canRunEarly(survey.fn, instr) || ++repeated > MAX_REPEATED) return false;
    else for (const arg of instr.args) needed.add(arg);
  }
  return true;
}

/** Writes code at a point that goes to `otherwise` unless the conditions hold. It never panics. */
export class Tests {
  private readonly early = new Map<Var, Var>();

  constructor(
    private readonly survey: Survey,
    private readonly code: Writer,
    private readonly at: Point,
    private readonly otherwise: BlockId,
  ) {}

  require(key: Var, { operator, other }: Condition): void {
    this.check(key, operator, this.foresee(other));
  }

  requireInRange(list: Var, index: Var): void {
    const { code } = this;
    this.check(index, ">=", code.int(0));
    this.check(index, "<", code.builtin("list.len", code.types.int, [list]));
  }

  private check(left: Var, operator: BinaryOperator, right: Var): void {
    this.code.leaveUnless(this.code.test(left, operator, right), this.otherwise);
  }

  private foresee(variable: Var): Var {
    const { survey } = this;
    const instr = survey.definitions[variable];
    if (!instr || survey.precedes(survey.birthOf(variable), this.at)) return variable;
    const value = this.early.get(variable) ?? this.repeat(instr);
    this.early.set(variable, value);
    return value;
  }

  private repeat(instr: Instr): Var {
    const { code } = this;
    const args = instr.args.map((arg) => this.foresee(arg));
    const type = code.typeOf(instr.dest);
    const wrapping = instr.op === "binary" && type.kind === "int" && WRAPPING[instr.operator];
    if (wrapping) return code.builtin(wrapping, type, args);
    if (instr.op === "binary" && !isHarmless(code.fn, instr)) this.check(args[1], ">", code.int(0));
    if (isBuiltin(instr, "list.peek", "list.at")) {
      this.requireInRange(args[0], args[1]);
      return code.builtin("list.at", type, args);
    }
    const dest = addVar(code.fn, type);
    code.block.instrs.push(newInstr({ ...instr, dest, args }));
    return dest;
  }
}
