/** Follows a value through its function, to show the statements behind a decision that the graph has made. */
import { BUILTINS } from "../../ir/builtins/builtins.js";
import type { Loc } from "../../ir/diagnostics/diagnostics.js";
import { builtinText, variableText } from "../../ir/diagnostics/wording.js";
import { definitionsOf, instrsOf } from "../../ir/edit.js";
import { lendsResult } from "../../ir/effects.js";
import { reachable } from "../../ir/graph.js";
import { type BlockId, type Func, type Instr, NO_VAR, type Terminator, type Var } from "../../ir/ir.js";
import type { Escape, Reason } from "../../ir/passes/decisions.js";
import type { PlannedInstance } from "../decide/instances.js";
import type { FlowClass } from "../graph/flow-class.js";
import type { Site } from "../graph/function-flow.js";
import { heldBy, targetsOf } from "../graph/slots.js";
import { because, type Cause, reasonFrom } from "./causes.js";

/** A path is a courtesy, so the search for one is cut short. */
const MAX_VISITED = 200;

type Statement = Instr | Terminator;

interface Index {
  readonly uses: Map<Var, { statement: Statement; block: BlockId; position: number }[]>;
  readonly definitions: (Instr | undefined)[];
}

const indexes = new WeakMap<Func, Index>();

function indexOf(fn: Func): Index {
  let index = indexes.get(fn);
  if (index) return index;
  index = { uses: new Map(), definitions: definitionsOf(fn) };
  for (const [block, body] of fn.blocks.entries()) {
    for (const [position, statement] of [...instrsOf(body), body.terminator].entries()) {
      const use = { statement, block, position };
      for (const arg of new Set(statement.args)) if (!index.uses.get(arg)?.push(use)) index.uses.set(arg, [use]);
    }
  }
  indexes.set(fn, index);
  return index;
}

export function nameOf(fn: Func, variable: Var): string {
  return variableText(fn.vars[variable].name, "a value");
}

function reaches(root: FlowClass | undefined, flow: FlowClass, edges: (flow: FlowClass) => FlowClass[]): boolean {
  return root !== undefined && reachable([root.current], edges).has(flow);
}

export function escapeOf({ flow: graph, variant }: PlannedInstance, site: Site): Escape {
  const flow = site.flow.current;
  if (flow.fixed || flow.shared || reaches(graph.result, flow, targetsOf)) return "GlobalEscape";
  const isCall = ({ statement }: { statement: Statement }): boolean =>
    statement.op === "call" || statement.op === "callIndirect";
  return variant.group.outward.has(flow) || indexOf(graph.fn).uses.get(site.instr.dest)?.some(isCall)
    ? "ArgEscape"
    : "NoEscape";
}

/** The statements that carry the site's object to where it leaves, and then why the heap it must be. */
export function whyOnHeap(instance: PlannedInstance, site: Site): Reason {
  const { flow: graph, fn } = instance;
  const flow = site.flow.current;
  const leaving = flow.fixed ?? flow.shared;
  if (!leaving && !instance.variant.group.outward.has(flow)) {
    return reasonFrom(
      instance.variant.verdictOf(flow).obstacle ?? because(site.instr.loc, "`stack` and `bump` are disabled"),
    );
  }
  const paths = new Map<Var, Cause[]>([[site.instr.dest, []]]);
  for (const [variable, path] of paths) {
    for (const { statement } of indexOf(fn).uses.get(variable) ?? []) {
      const exit = exitAt(statement, variable, leaving);
      if (exit) return [...path, ...reasonFrom(exit)];
      const next = "dest" in statement ? statement.dest : passedAs(fn, statement, variable);
      if (next < 0 || paths.has(next) || paths.size > MAX_VISITED || !reaches(graph.known(next), flow, heldBy))
        continue;
      const step = stepAt(fn, statement, next);
      paths.set(next, step ? [...path, because(statement.loc, step)] : path);
    }
  }
  const param = fn.params.find((each) => reaches(graph.known(each), flow, targetsOf));
  const met =
    param === undefined ? "that is returned or passed round a recursion" : `of parameter ${nameOf(fn, param)}`;
  return reasonFrom(leaving ?? because(fn.loc, `it shares a variable or a field with a value ${met}`));
}

function exitAt(statement: Statement, variable: Var, leaving: Cause | undefined): Cause | undefined {
  if (statement.op === "return") return because(statement.loc, "it is returned");
  if (statement.op === "builtin" && statement.builtin === "chan.send" && statement.args[1] === variable)
    return because(statement.loc, "it is sent on a channel");
  if (statement.op === "builtin" && statement.builtin.startsWith("cell.") && statement.args[1] === variable)
    return because(statement.loc, "it is stored in a cell");
  return leaving?.loc === statement.loc && statement.op !== "inc" ? leaving : undefined;
}

function passedAs(fn: Func, terminator: Terminator, variable: Var): Var {
  return terminator.op === "jump" ? fn.blocks[terminator.targets[0]].params[terminator.args.indexOf(variable)] : NO_VAR;
}

function stepAt(fn: Func, statement: Statement, next: Var): string | undefined {
  const name = nameOf(fn, next);
  switch (statement.op) {
    case "construct":
    case "reuse":
      return `it is stored in ${name}`;
    case "closure":
      return `it is captured by ${name}`;
    case "call":
      return `@${statement.callee} hands it back in ${name}`;
    case "callIndirect":
      return `a closure hands it back in ${name}`;
    case "project":
      return `it is read back as ${name}`;
    case "builtin":
      return BUILTINS[statement.builtin].internal
        ? undefined
        : `${builtinText(BUILTINS[statement.builtin])} passes it on in ${name}`;
    default:
      return undefined;
  }
}

/** Why the old value of an update cannot be changed: a later use of it or of what holds it, or that the caller only lent it. */
export function whyStillAlive(fn: Func, { instr, block }: Site): Reason {
  const { uses, definitions } = indexOf(fn);
  const [old] = instr.args;
  const note = (loc: Loc, message: string): Reason => [{ loc, message }];
  if (fn.vars[old].literal) return note(instr.loc, "a literal cannot be changed");
  if (instr.args.lastIndexOf(old) > 0) return note(instr.loc, `${nameOf(fn, old)} is also read by the same statement`);
  const position = uses.get(old)?.find((use) => use.statement === instr)?.position ?? 0;
  for (let holder = old; ; ) {
    const subject = holder === old ? nameOf(fn, old) : `${nameOf(fn, holder)}, which holds ${nameOf(fn, old)},`;
    const definition = definitions[holder];
    // A path that comes back to the definition leads to another value.
    const defines = (id: BlockId): boolean =>
      fn.blocks[id].params.includes(holder) || instrsOf(fn.blocks[id]).some((each) => each === definition);
    const onwards = (id: BlockId): BlockId[] => fn.blocks[id].terminator.targets.filter((target) => !defines(target));
    const later = reachable(onwards(block), onwards);
    const reads = (uses.get(holder) ?? []).filter(
      ({ statement }) => statement.op !== "inc" && statement.op !== "dec" && statement.op !== "unpack",
    );
    const use =
      reads.find((each) => each.block === block && each.position > position) ??
      reads.find((each) => later.has(each.block) && each.statement !== instr);
    if (use) return note(use.statement.loc, `${subject} is used again here`);
    if (later.has(block)) return note(instr.loc, `${subject} is used again in the next turn of the loop`);
    if (fn.ownership[fn.params.indexOf(holder)] === "borrow")
      return note(fn.loc, `${subject} is borrowed from the caller`);
    if (!definition || !lendsResult(definition)) return note(instr.loc, `${subject} is only borrowed here`);
    holder = definition.args[0];
  }
}
