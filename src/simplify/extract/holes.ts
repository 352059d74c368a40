/**
 * Whether a hole that is made in a collection at some point can ever be seen. The collection and its later versions are
 * followed along every edge, a panic's included, until the slot is overwritten or removed or they are dead.
 */

import type { BuiltinId } from "../../ir/builtins/builtins.js";
import { vacatesCell } from "../../ir/builtins/cells.js";
import type { BlockId, BuiltinCall, Instr, Terminator, Var } from "../../ir/ir.js";
import { evaluateBinary } from "../shared/constants.js";
import { isSameValue } from "../shared/same-value.js";
import { type Condition, canForesee } from "./conditions.js";
import { exclusionByStart, exclusionsByTests } from "./ranges.js";
import type { Point, Survey, Use } from "./survey.js";

/** How many blocks and uses a hole is followed through. */
const MAX_STEPS = 600;
/** How many run-time tests one extraction may need. */
const MAX_CONDITIONS = 8;
/** How many stores at another var are tried as the one that fills the hole. */
const MAX_GUESSES = 3;

const INCLUSIVE: readonly Condition["operator"][] = ["==", "<=", ">="];

/** What a builtin does with the elements of its first argument. Any other may read them all. */
const ROLES: Partial<Record<BuiltinId, "ignores" | "reads" | "keeps" | "overwrites" | "shifts" | "slices">> = {
  "list.len": "ignores",
  "list.check": "ignores",
  "map.len": "ignores",
  "map.contains": "ignores",
  "list.peek": "reads",
  "list.at": "reads",
  "list.index": "reads",
  "map.peek": "reads",
  "list.push": "keeps",
  "list.unshare": "keeps",
  "list.set": "overwrites",
  "list.put": "overwrites",
  "map.insert": "overwrites",
  "map.remove": "overwrites",
  "list.remove": "shifts",
  "list.slice": "slices",
};

/** Whether the result has every slot of the first argument, but for the one that the builtin names. */
export function keepsSlots({ builtin }: BuiltinCall): boolean {
  return ROLES[builtin] === "keeps" || ROLES[builtin] === "overwrites";
}

export interface Hole {
  readonly at: Point;
  readonly collection: Var;
  readonly key: Var;
}

/** How a hole stays unseen. */
export interface Fate {
  /** What must hold of its key. */
  readonly conditions: readonly Condition[];
  /** The statements that overwrite or remove it. */
  readonly fillers: readonly BuiltinCall[];
  /** On some path that does not panic, the collection dies with no update. */
  readonly mayDie: boolean;
}

export function fateOf(survey: Survey, hole: Hole): Fate | undefined {
  const plain = new HoleWalk(survey, hole, undefined);
  let fate = plain.run();
  for (const guess of [...plain.otherStores].slice(0, MAX_GUESSES)) fate ??= new HoleWalk(survey, hole, guess).run();
  return fate;
}

/** The fate of a hole that a lookup itself leaves, if it needs no test and a store takes the collection's last use. */
export function certainFateOf(survey: Survey, { args: [collection, key], dest }: Instr): Fate | undefined {
  const { block, index } = survey.birthOf(dest);
  const fate = fateOf(survey, { at: { block, index: index + 1 }, collection, key });
  return fate && !fate.mayDie && fate.conditions.length === 0 && isFilledInPlace(survey, fate) ? fate : undefined;
}

export function isFilledInPlace(survey: Survey, { fillers }: Fate): boolean {
  return fillers.some(({ args, dest }) => !survey.isLiveAfter(args[0], survey.birthOf(dest)));
}

/** What the key's var holds by now: the hole's key, a counter that has moved past it, or anything. */
type KeyTurn = "same" | "past" | "unknown";

interface Visit extends Point {
  readonly version: Var;
  readonly turn: KeyTurn;
}

class HoleWalk {
  /** The keys of the stores that may or may not fill the hole. */
  readonly otherStores = new Set<Var>();
  private readonly conditions: Condition[] = [];
  private readonly fillers: BuiltinCall[] = [];
  private mayDie = false;
  private readonly visits = new Map<string, Visit>();
  /** The blocks that may run while the hole is there. */
  private readonly entered = new Set<BlockId>();
  private direction = 0;
  private steps = 0;

  /** `guess` is a key that will be tested to equal the hole's. */
  constructor(
    private readonly survey: Survey,
    private readonly hole: Hole,
    private readonly guess: Var | undefined,
  ) {}

  run(): Fate | undefined {
    const { survey, hole, guess, conditions, fillers } = this;
    if (guess !== undefined) conditions.push({ operator: "==", other: guess });
    this.schedule({ block: hole.at.block, index: hole.at.index, version: hole.collection, turn: "same" });
    for (const visit of this.visits.values()) if (!this.follow(visit)) return undefined;
    const isForeseen = ({ other }: Condition): boolean => canForesee(survey, other, hole.at, this.entered);
    return conditions.every(isForeseen) ? { conditions, fillers, mayDie: this.mayDie } : undefined;
  }

  private schedule(visit: Visit): void {
    const name = `${visit.block} ${visit.index} ${visit.version} ${visit.turn}`;
    if (!this.visits.has(name)) this.visits.set(name, visit);
  }

  /** Goes to the end of the block, and says whether the hole stays unseen. */
  private follow(visit: Visit): boolean {
    const { survey } = this;
    const { block, version } = visit;
    const { instrs, terminator } = survey.fn.blocks[block];
    const all = survey.usesIn(version, block);
    const uses = all.slice(-MAX_STEPS).filter(({ index }) => index >= visit.index);
    this.steps += uses.length + 1 + terminator.targets.length;
    if (this.steps > MAX_STEPS || !uses.every((use) => this.allows(use, visit))) return false;
    // Until its cell is vacated, the collection is shared with that, and an extraction would copy it.
    if (
      instrs
        .slice(visit.index, Math.min(uses.at(-1)?.index ?? instrs.length, visit.index + MAX_STEPS))
        .some(vacatesCell)
    )
      return false;
    const isHandedOn = uses.some(({ statement }) => {
      const role = statement.op === "builtin" ? ROLES[statement.builtin] : undefined;
      return role !== "ignores" && role !== "reads" && role !== "slices";
    });
    if (terminator.op === "return" && !isHandedOn) this.mayDie = true;
    for (const target of terminator.targets) {
      const heirs = survey.receiversOf(version, terminator);
      if (survey.isLiveInto(version, target)) heirs.push(version);
      if (heirs.length === 0 && !isHandedOn && survey.returning.has(target)) this.mayDie = true;
      for (const heir of heirs) {
        this.entered.add(target);
        this.schedule({
          block: target,
          index: 0,
          version: heir,
          turn: this.keyTurnAfter(visit.turn, terminator, target),
        });
      }
    }
    return true;
  }

  private keyTurnAfter(turn: KeyTurn, terminator: Terminator, target: BlockId): KeyTurn {
    const { survey } = this;
    const { key } = this.hole;
    if (survey.birthOf(key).block !== target) return turn;
    const position = survey.fn.blocks[target].params.indexOf(key);
    const step = position < 0 ? 0 : survey.stepFrom(key, terminator.args[position]);
    this.direction ||= step;
    return step !== 0 && step === this.direction && turn !== "unknown" ? "past" : "unknown";
  }

  private allows({ statement, block, index }: Use, { version, turn }: Visit): boolean {
    if (statement.op === "jump") return true;
    if (statement.op !== "builtin" || statement.args.lastIndexOf(version) !== 0) return false;
    const [, key, end] = statement.args;
    const role = ROLES[statement.builtin];
    switch (role) {
      case "ignores":
        return true;
      case "reads":
        return this.requireApart(key, block, turn);
      case "slices": {
        const start = this.survey.fn.vars[key].literal;
        return start?.kind === "integer" && start.value <= 0n
          ? this.require(">=", end, turn)
          : this.require("<", key, turn);
      }
      case "overwrites":
      case "shifts":
        if (key === this.guess || this.decide("==", key, turn)) {
          this.fillers.push(statement);
          return true;
        }
        if (this.decide("==", key, turn) === undefined) this.otherStores.add(key);
        if (role === "shifts" && !this.require("<", key, turn)) return false;
        break;
      case "keeps":
        break;
      default:
        return false;
    }
    this.schedule({ block, index: index + 1, version: statement.dest, turn });
    return true;
  }

  /** Whether `KEY operator other` holds, if that is known. */
  private decide(operator: Condition["operator"], other: Var, turn: KeyTurn): boolean | undefined {
    const { fn } = this.survey;
    const { key } = this.hole;
    const isSame = isSameValue(fn, key, other);
    if (isSame && turn === "same") return INCLUSIVE.includes(operator);
    if (isSame && turn === "past" && (operator === "==" || operator === "!=")) return operator === "!=";
    const [left, right] = [fn.vars[key].literal, fn.vars[other].literal];
    if (left?.kind !== "integer" || right?.kind !== "integer") return undefined;
    return evaluateBinary(operator, left.value, right.value, fn.vars[key].type) === 1n;
  }

  /** Says whether an index that is read in a block can be kept apart from the hole's. */
  private requireApart(index: Var, block: BlockId, turn: KeyTurn): boolean {
    const { survey } = this;
    const { at } = this.hole;
    const known = this.decide("!=", index, turn);
    if (known !== undefined) return known;
    const tests = exclusionsByTests(survey, index, block);
    if (tests.some(({ operator, other }) => this.decide(operator, other, turn))) return true;
    const isLaterCounter = !survey.definitions[index] && !survey.precedes(survey.birthOf(index), at);
    const start = isLaterCounter ? exclusionByStart(survey, index) : undefined;
    if (!start) return this.require("!=", index, turn);
    // No index is below a counter that starts at a literal 0, so only its bound can help.
    const first = survey.fn.vars[start.other].literal;
    const bound = first?.kind === "integer" && first.value <= 0n && tests.find(({ operator }) => operator[0] === ">");
    const { operator, other } = bound || start;
    return this.require(operator, other, turn);
  }

  /** Says whether that can hold. */
  private require(operator: Condition["operator"], other: Var, turn: KeyTurn): boolean {
    const { conditions } = this;
    const known = this.decide(operator, other, turn);
    if (known !== undefined) return known;
    if (other === this.guess && !INCLUSIVE.includes(operator)) return false;
    if (!conditions.some((each) => each.operator === operator && each.other === other))
      conditions.push({ operator, other });
    return conditions.length <= MAX_CONDITIONS;
  }
}
