/** The loops that go through one list and build another of its type, as `map` and `filter` do. */
import { reachable } from "../../ir/graph.js";
import type { BlockId, BuiltinCall, Instr, Var } from "../../ir/ir.js";
import { isBuiltin, type Survey } from "./survey.js";

/** The most statements in such a loop, which will be copied. */
const MAX_SIZE = 200;

/** Each turn reads the source at the counter and then pushes at most once, so the result never overtakes the source. */
export interface Sweep {
  readonly header: BlockId;
  /** The block that jumps into the loop. */
  readonly entry: BlockId;
  readonly blocks: ReadonlySet<BlockId>;
  /** The only read of the source, which is dead after the loop. */
  readonly read: BuiltinCall;
  /** The header's parameter. It leaves the loop only from there. */
  readonly result: Var;
  /** Makes the empty list that the result starts as. */
  readonly start: Instr;
  readonly pushes: ReadonlySet<Instr>;
}

export function sweepsIn(survey: Survey): Sweep[] {
  return survey.statements.flatMap(
    ({ statement, block }) =>
      (isBuiltin(statement, "list.at", "list.peek") && sweepAround(survey, statement, block)) || [],
  );
}

/** As many as can be changed at once: no two share a block. */
export function disjointSweeps(survey: Survey, sweeps: readonly Sweep[]): Sweep[] {
  const taken = new Set<BlockId>();
  return sweeps.filter(({ blocks, entry, start }) => {
    const touched = [...blocks, entry, survey.birthOf(start.dest).block];
    if (touched.some((id) => taken.has(id))) return false;
    for (const id of touched) taken.add(id);
    return true;
  });
}

function sweepAround(survey: Survey, read: BuiltinCall, readIn: BlockId): Sweep | undefined {
  const { fn, predecessors, dominators } = survey;
  const [source, counter] = read.args;
  const header = survey.birthOf(counter).block;
  const { params } = fn.blocks[header];
  const results = params.filter((param) => param !== source && fn.vars[param].type === fn.vars[source].type);
  if (results.length === 0 || !params.includes(counter) || !survey.isLiveInto(source, header)) return undefined;
  const [entry, ...others] = predecessors[header].filter((from) => !dominators.dominates(header, from));
  const latches = predecessors[header].filter((from) => dominators.dominates(header, from));
  const passed = (from: BlockId, param: Var): Var => fn.blocks[from].terminator.args[params.indexOf(param)];
  if (others.length > 0 || latches.some((from) => survey.stepFrom(counter, passed(from, counter)) !== 1))
    return undefined;
  const blocks = loopOf(survey, header, latches);
  if (!blocks?.has(readIn) || fn.blocks[entry].terminator.args.includes(source)) return undefined;
  // With no join on the way from the header, the read runs at most once in a turn.
  for (let id = readIn; id !== header; id = predecessors[id][0]) if (predecessors[id].length > 1) return undefined;
  const isOnlyRead = [...blocks].every((id) =>
    survey.usesIn(source, id).every(({ statement }) => statement === read || isBuiltin(statement, "list.len")),
  );
  if (!isOnlyRead || exitsOf(survey, blocks).some(([, to]) => survey.isLiveInto(source, to))) return undefined;

  for (const result of results) {
    const start = survey.definitions[passed(entry, result)];
    const isEmpty = isBuiltin(start, "list.reserve") || (start?.op === "construct" && start.args.length === 0);
    if (!start || !isEmpty || survey.usesOf(start.dest).length > 1) continue;
    if (fn.blocks[entry].terminator.args.filter((arg) => arg === start.dest).length > 1) continue;
    const loop = { header, entry, blocks, read, result, start };
    const pushes = pushesOnto(survey, loop);
    if (pushes) return { ...loop, pushes };
  }
  return undefined;
}

function loopOf({ fn, predecessors }: Survey, header: BlockId, latches: BlockId[]): Set<BlockId> | undefined {
  const blocks = new Set([header, ...latches]);
  let size = 0;
  for (const id of blocks) {
    size += fn.blocks[id].instrs.length + 1;
    if (size > MAX_SIZE) return undefined;
    if (id !== header) for (const from of predecessors[id]) blocks.add(from);
  }
  return latches.length > 0 ? blocks : undefined;
}

function exitsOf({ fn }: Survey, blocks: ReadonlySet<BlockId>): [from: BlockId, to: BlockId][] {
  return [...blocks].flatMap((from) =>
    fn.blocks[from].terminator.targets.filter((to) => !blocks.has(to)).map((to): [BlockId, BlockId] => [from, to]),
  );
}

/** Nothing unless the loop has one version of the result at a time, and does nothing with it but push. */
function pushesOnto(survey: Survey, loop: Omit<Sweep, "pushes">): Set<Instr> | undefined {
  const { header, blocks, read, result, start } = loop;
  const pushes = new Set<Instr>();
  const next = new Map<Var, Var[]>();
  const versions = new Set([result]);
  for (const version of versions) {
    const heirs: Var[] = [];
    for (const use of [...blocks].flatMap((id) => survey.usesIn(version, id))) {
      const { statement } = use;
      const receivers = survey.receiversOf(version, statement);
      if (survey.isLiveAfter(version, use)) return undefined;
      if (receivers.length === 1) heirs.push(receivers[0]);
      else if (!isBuiltin(statement, "list.push", "list.append")) return undefined;
      else if (statement.args[0] !== version || !survey.precedes(survey.birthOf(read.dest), use)) return undefined;
      else {
        pushes.add(statement);
        heirs.push(statement.dest);
      }
    }
    next.set(version, heirs);
    for (const heir of heirs) versions.add(heir);
  }
  const grown = reachable(
    [...pushes].map(({ dest }) => dest),
    (version) => (next.get(version) ?? []).filter((heir) => heir !== result),
  );
  const isSound = (version: Var): boolean =>
    (version === result || survey.birthOf(version).block !== header) &&
    survey.argumentsFor(version).every((arg) => versions.has(arg) || arg === start.dest) &&
    exitsOf(survey, blocks).every(
      ([from, to]) => !survey.isLiveInto(version, to) || (from === header && version === result),
    );
  const isPushedTwice = [...pushes].some(({ args }) => grown.has(args[0]));
  return pushes.size > 0 && !isPushedTwice && [...versions].every(isSound) ? pushes : undefined;
}
