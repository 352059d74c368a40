/** Huge, odd programs of the kinds that front ends generate. Each grows in proportion to its size. */
import * as chains from "./shapes/chains.js";
import * as live from "./shapes/live-values.js";
import * as programs from "./shapes/programs.js";
import * as wide from "./shapes/wide.js";

export interface Shape {
  readonly name: string;
  /** What `size` counts. */
  readonly unit: string;
  /** The larger size for a build to `.ll`. */
  readonly fullSize: number;
  /** The larger size for a whole build, which then takes a few seconds. */
  readonly buildSize: number;
  generate(size: number): string;
}

function shape(
  name: string,
  unit: string,
  buildSize: number,
  generate: Shape["generate"],
  fullSize = buildSize,
): Shape {
  return { name, unit, fullSize, buildSize, generate };
}

export const SHAPES: readonly Shape[] = [
  shape("functions", "small functions", 300, programs.manyFunctions, 10_000),
  shape("long", "lines in a function", 4_000, programs.longFunction, 100_000),
  shape("recursive", "functions in a group", 150, programs.recursiveGroup, 5_000),
  shape("blocks", `blocks, ${programs.LIVE_VALUES} live values`, 2_000, programs.blockChain, 20_000),
  shape("literal", "elements", 100_000, programs.hugeLiteral),
  shape("inserts", "map inserts in a row", 2_000, chains.mapInserts),
  shape("pushes", "pushes in a row", 2_000, chains.listPushes),
  shape("concats", "pairs of concatenations", 1_000, chains.concatenations),
  shape("arithmetic", "rounds of checked arithmetic", 2_000, chains.checkedArithmetic),
  shape("loops", "loops in a function", 500, chains.smallLoops),
  shape("if-else", "arms of an if-else chain", 1_000, chains.ifElseChain),
  shape("ifs", "conditional pushes", 1_000, chains.conditionalUpdates),
  shape("switch", "arms of a Switch in a loop", 1_000, chains.hugeSwitch),
  shape("returns", "live values and early returns", 1_000, live.earlyReturns),
  shape("errors", "live values and exits with work", 1_000, live.earlyErrors),
  shape("panics", "live values and panics", 1_000, live.earlyPanics),
  shape("invokes", "live values and handlers", 1_000, live.invokes),
  shape("handler", "live values and Invokes, one handler", 1_000, live.sharedHandler),
  shape("calls", "live values and calls", 1_000, live.liveAcrossCalls),
  shape("overflows", "live values and checked operators", 1_000, live.liveAcrossArithmetic),
  shape("oldest-first", "live values that die in order, and exits", 1_000, live.oldestFirst),
  shape("decoder", "fields decoded, with errors passed on", 1_000, live.decoder),
  shape("getter", "arms that each keep one field", 1_000, wide.fieldByNumber),
  shape("struct", "fields", 1_000, wide.wideStruct),
  shape("enum", "variants of a recursive enum", 400, wide.wideEnum),
  shape("closures", "closures of one type", 1_000, wide.manyClosures),
  shape("called-literal", "elements and calls", 2_000, wide.calledLiteral),
  shape("map-literal", "entries", 2_000, wide.mapLiteral),
];
