/** Gives each assignment to a variable a name of its own, and adds the block parameters where they meet. */
import { type Access, type Join, toSsa } from "../../analysis/flow/ssa.js";
import type { Reporter } from "../../ir/diagnostics/reporter.js";
import type { BlockSyntax, Operand, Parameter, TypeSyntax } from "../../ir/syntax-tree.js";
import { callIn } from "../syntax.js";
import { type Body, named, variable } from "./body.js";
import { type AnyStatement, statementsOf } from "./handles.js";

/** One assignment or read. A read's name is filled in last. */
interface Version {
  name: string;
}

interface Place {
  readonly syntax: BlockSyntax;
  readonly accesses: Access<string, Version>[];
  targets: Place[];
}

type Variables = ReadonlyMap<string, { readonly type: TypeSyntax | undefined }>;

/** A read that no assignment dominates keeps its name, for the checker to report. */
export function assignmentsToSsa(body: Body, variables: Variables, reporter: Reporter): void {
  body.detachEntry();
  const places = new Map<BlockSyntax | undefined, Place>(
    body.reachable().map((syntax) => [syntax, { syntax, accesses: [], targets: [] }]),
  );
  if (places.size === 0) return;
  const versions = new Versions(body, variables);
  for (const place of places.values()) {
    place.targets = body.targetsOf(place.syntax).flatMap((target) => places.get(target) ?? []);
    versions.collect(place);
  }
  const { joins, reads } = toSsa([...places.values()], (name: string): Version => ({ name }));
  for (const [{ syntax }, all] of joins) {
    const params = all.map(({ variable: name, value }): Parameter => {
      value.name = body.freshName(name);
      const hint = "write the type of the marker of @__iter_next, or of the result of @ori_list_take";
      const type = variables.get(name)?.type ?? reporter.stop(syntax.loc, `nothing says what %${name} holds`, { hint });
      return { ...named(value.name, syntax.loc), type, tag: undefined, lender: undefined };
    });
    if (params.length > 0) Object.assign(syntax, { params: [...syntax.params, ...params] });
  }
  for (const [read, value] of reads) if (value) read.name = value.name;
  for (const place of places.values()) versions.rename(place.syntax);
  for (const place of places.values()) {
    body.targetsOf(place.syntax).forEach((syntax, edge) => {
      const target = places.get(syntax);
      passArguments(body, place, edge, (target && joins.get(target)) ?? []);
    });
  }
}

function passArguments(body: Body, from: Place, edge: number, joins: readonly Join<string, Version>[]): void {
  if (joins.length === 0) return;
  const block = from.syntax.terminator?.operation.op === "jump" ? from.syntax : body.splitEdge(from.syntax, edge);
  const { terminator } = block;
  if (!terminator) return;
  const args = joins.map((join) => variable(join.inputs.get(from)?.name ?? join.variable, terminator.loc));
  const operands = [...terminator.operation.operands, ...args];
  block.terminator = { ...terminator, operation: { ...terminator.operation, operands } };
}

class Versions {
  private readonly reads = new Map<AnyStatement, (Version | undefined)[]>();
  private readonly writes = new Map<AnyStatement, Version>();
  /** The first assignment keeps the name. */
  private readonly assigned = new Set<string>();

  constructor(
    private readonly body: Body,
    private readonly variables: Variables,
  ) {}

  collect({ syntax, accesses }: Place): void {
    const write = (name: string, mayRename: boolean): Version => {
      const value = { name: mayRename && this.assigned.has(name) ? this.body.freshName(name) : name };
      this.assigned.add(name);
      accesses.push({ kind: "write", variable: name, value });
      return value;
    };
    const read = ({ kind, text }: Operand): Version | undefined => {
      if (kind !== "var" || !this.variables.has(text)) return undefined;
      const value = { name: text };
      accesses.push({ kind: "read", variable: text, value });
      return value;
    };
    const params = syntax === this.body.entry ? this.body.fn.params : syntax.params;
    for (const { name } of params) if (this.variables.has(name)) write(name, false);
    for (const statement of statementsOf(syntax)) {
      const versions = (callIn(statement.operation) ?? statement.operation).operands.map(read);
      if (versions.some(Boolean)) this.reads.set(statement, versions);
      const { dest } = statement;
      if (dest && this.variables.has(dest.name)) this.writes.set(statement, write(dest.name, true));
    }
  }

  rename(block: BlockSyntax): void {
    block.instructions.forEach((statement, index) => {
      block.instructions[index] = this.renamed(statement);
    });
    block.terminator &&= this.renamed(block.terminator);
  }

  private renamed<S extends AnyStatement>(statement: S): S {
    const reads = this.reads.get(statement);
    const write = this.writes.get(statement);
    if (!reads && !write) return statement;
    const rename = (operands: readonly Operand[]): Operand[] =>
      operands.map((operand, index) => ({ ...operand, text: reads?.[index]?.name ?? operand.text }));
    const { dest, operation } = statement;
    return {
      ...statement,
      dest: dest && write ? { ...dest, name: write.name } : dest,
      operation:
        operation.op === "invoke"
          ? { ...operation, call: { ...operation.call, operands: rename(operation.call.operands) } }
          : { ...operation, operands: rename(operation.operands) },
    };
  }
}
