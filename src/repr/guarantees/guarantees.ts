/** `#fbip`, `#noalloc`, `#nocopy` and `#noatomic`: each holds for a function and for all that it calls, or the build fails. */
import { Panics } from "../../analysis/panics.js";
import { type Diagnostic, InputError, type Note } from "../../ir/diagnostics/diagnostics.js";
import { reachable } from "../../ir/graph.js";
import type { Func, Guarantee, Module } from "../../ir/ir.js";
import { typeText } from "../../ir/types/types.js";
import type { PlannedInstance } from "../decide/instances.js";
import type { Plan } from "../planner.js";
import {
  fbipBreaches,
  isUnprovenUpdate,
  noallocBreaches,
  nocopyBreaches,
  unprovenUpdateBreaches,
} from "./allocations.js";
import { AtomicCounts } from "./atomics.js";
import {
  type Breach,
  type Closures,
  callGraphFrom,
  closuresIn,
  closuresMadeBy,
  type Place,
  type Step,
} from "./places.js";
import { type Blame, blameOf } from "./sharing.js";
import { SharingContexts } from "./sharing-contexts.js";

const MAX_PATH = 5;

export type BrokenGuaranteeHandler = (functionName: string, guarantee: Guarantee) => void;

/** With `onBroken`, a guarantee that does not hold is reported to it and taken off its function, and nothing is refused. */
export function enforceGuarantees(module: Module, plan: Plan, onBroken?: BrokenGuaranteeHandler): void {
  const guarantees = new Set(plan.instances.flatMap(({ fn }) => fn.guarantees));
  if (guarantees.size === 0) return;
  const closures = closuresIn(plan.instances);
  const diagnostics = new Map<string, Diagnostic>();
  for (const guarantee of guarantees) {
    const broken = new Set<Func>();
    for (const places of graphsFor(guarantee, module, plan, closures)) {
      const inquiry = new Inquiry(guarantee, places);
      for (const root of inquiry.broken) {
        if (root.instance) broken.add(root.instance.fn);
        for (const found of onBroken ? [] : inquiry.diagnosticsOf(root))
          diagnostics.set(`${found.loc.file.path}:${found.loc.line} ${found.message}`, found);
      }
    }
    for (const fn of broken) {
      if (onBroken) fn.guarantees = fn.guarantees.filter((each) => each !== guarantee);
      onBroken?.(fn.name, guarantee);
    }
  }
  if (diagnostics.size > 0) throw new InputError([...diagnostics.values()]);
}

/** The places to check, and those among them at which the guarantee is given. */
interface Graph {
  readonly places: readonly Place[];
  readonly roots: readonly Place[];
}

function placesFrom(roots: Iterable<Place>): Place[] {
  return [...reachable(roots, ({ steps }) => steps.map(({ to }) => to))];
}

function graphsFor(guarantee: Guarantee, module: Module, plan: Plan, closures: Closures): Graph[] {
  const { instances, closureCalls } = plan;
  const promises = (instance: PlannedInstance | undefined): boolean =>
    instance?.fn.guarantees.includes(guarantee) === true;
  const graphOf = (places: readonly Place[]): Graph => ({
    places,
    roots: places.filter(({ instance }) => promises(instance)),
  });
  const promising = instances.filter(promises);
  switch (guarantee) {
    case "noalloc":
      return [graphOf(callGraphFrom(promising, closures, noallocBreaches))];
    case "noatomic": {
      const counts = new AtomicCounts(closures, closureCalls, new Panics(module));
      return [graphOf(callGraphFrom(promising, closures, (instance) => counts.breachesIn(instance)))];
    }
    case "fbip": {
      const contexts = new SharingContexts({
        instances,
        closures,
        closureCalls,
        emptyIsShared: true,
        breachesIn: fbipBreaches,
      });
      const roots = promising.map((instance) => contexts.enter(instance));
      return [{ places: placesFrom(roots), roots }];
    }
    case "nocopy": {
      const calls = graphOf(callGraphFrom(promising, closures, nocopyBreaches));
      if (!calls.places.some(({ instance }) => instance?.flow.sites.some((site) => isUnprovenUpdate(instance, site))))
        return [calls];
      return [calls, graphOf(wholeProgram(plan, closures, promising))];
    }
  }
}

/** Every way in which the program runs its functions, with C taken to share nothing. */
function wholeProgram(
  { roots, instances, closureCalls }: Plan,
  closures: Closures,
  promising: readonly PlannedInstance[],
): Place[] {
  const contexts = new SharingContexts({
    instances,
    closures,
    closureCalls,
    emptyIsShared: false,
    breachesIn: unprovenUpdateBreaches,
  });
  // A task or C may call any closure.
  return placesFrom([
    ...[...roots, ...promising].map((instance) => contexts.enter(instance)),
    ...closuresMadeBy(instances).map((closure) => contexts.enterClosure(closure)),
  ]);
}

/** How a place was reached from the root of an inquiry. */
interface CallChain {
  readonly step: Step;
  readonly before?: CallChain;
  /** The first steps and the last. */
  readonly notes: readonly Note[];
}

class Inquiry {
  readonly broken: ReadonlySet<Place>;
  private readonly entries = new Map<Place, { from: Place; step: Step }[]>();
  /** The places that lead to a breach. */
  private readonly guilty: ReadonlySet<Place>;

  constructor(
    private readonly guarantee: Guarantee,
    { places, roots }: Graph,
  ) {
    for (const from of places)
      for (const step of from.steps)
        if (!this.entries.get(step.to)?.push({ from, step })) this.entries.set(step.to, [{ from, step }]);
    const breaking = places.filter(({ breaches }) => breaches.length > 0);
    const callersOf = (place: Place): Place[] => this.entries.get(place)?.map(({ from }) => from) ?? [];
    this.guilty = reachable(breaking, callersOf);
    // Only for `#fbip` does it depend on the root whether a call through a closure counts.
    const certain =
      guarantee === "fbip" ? reachable(breaking, (place) => (place.instance ? callersOf(place) : [])) : this.guilty;
    this.broken = new Set(
      roots.filter((root) => certain.has(root) || !this.breachesFrom(root, () => false).next().done),
    );
  }

  *diagnosticsOf(root: Place): Generator<Diagnostic> {
    const promise = `@${root.instance?.fn.name} is #${this.guarantee}, but`;
    // A callee that gives the same guarantee answers for itself, unless it is given something shared.
    const answersForItself = ({ to, args = [] }: Step): boolean =>
      this.broken.has(to) && args.every((arg) => blameOf(arg) === undefined);
    for (const [{ loc, message, notes, shared }, chain] of this.breachesFrom(root, answersForItself)) {
      const { why, through } = this.causeOf(shared?.why, chain, root);
      const callee = through?.step.to.instance;
      if (shared && why && callee && why.loc === through.step.note.loc) {
        const headline = `@${callee.fn.name} must copy a ${typeText(shared.type)} that is shared at this call`;
        yield {
          loc: why.loc,
          message: `${promise} ${headline}`,
          notes: [...(through.before?.notes ?? []), why, { loc, message }],
        };
      } else
        yield {
          loc,
          message: `${promise} ${message}`,
          notes: [...(chain?.notes ?? []), ...notes, ...(why ? [why] : [])],
        };
    }
  }

  private *breachesFrom(root: Place, isSkipped: (step: Step) => boolean): Generator<[Breach, CallChain | undefined]> {
    let ownClosures: ReadonlySet<PlannedInstance | undefined> | undefined;
    const chains = new Map<Place, CallChain | undefined>([[root, undefined]]);
    for (const [place, before] of chains) {
      for (const breach of place.breaches) yield [breach, before];
      for (const step of place.steps) {
        if (!this.guilty.has(step.to) || chains.has(step.to) || isSkipped(step)) continue;
        // What a closure given to an `#fbip` function allocates is its maker's business.
        if (this.guarantee === "fbip" && !place.instance) {
          ownClosures ??= closureTargetsMadeFrom(root);
          if (!ownClosures.has(step.to.instance)) continue;
        }
        chains.set(step.to, { step, before, notes: [...(before?.notes.slice(0, MAX_PATH - 1) ?? []), step.note] });
      }
    }
  }

  /** Follows a blame that is on a parameter back to the callers. `through` is the last call that it came by on the chain. */
  private causeOf(
    blame: Blame | undefined,
    chain: CallChain | undefined,
    root: Place,
  ): { why?: Note; through?: CallChain } {
    let [why, through, next] = [blame, undefined as CallChain | undefined, chain];
    for (; typeof why === "number" && next; next = next.before) {
      why = next.step.args && blameOf(next.step.args[why]);
      through = next;
    }
    if (typeof why !== "number") return { why, through };
    for (let place = root, depth = 0; typeof why === "number" && depth < MAX_PATH; depth++) {
      const entry = this.entries.get(place)?.[0];
      why = entry?.step.args && blameOf(entry.step.args[why]);
      place = entry?.from ?? place;
    }
    return typeof why === "number" ? {} : { why };
  }
}

function closureTargetsMadeFrom(root: Place): Set<PlannedInstance> {
  const instances = reachable(root.instance ? [root.instance] : [], ({ callees }) => callees.values());
  return new Set(closuresMadeBy([...instances]).map(({ target }) => target));
}
