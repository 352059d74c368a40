/** Scenarios that dwell on one subject, which free statements would seldom get to the bottom of. */

import type { Body } from "../body.js";
import { callForeign } from "../calls/extern.js";
import { callGeneric } from "../calls/generics.js";
import { cells } from "../cells/cells.js";
import { cycles } from "../cells/cycles.js";
import { rebuildInArms } from "../operations/sweeps.js";
import { iteratorWork, statements } from "../statements.js";
import { putBack, sweeps } from "../updates/scenarios.js";
import { deepEquality, longLoop } from "./at-scale.js";
import { bothEnds } from "./both-ends.js";
import { guardedChecks } from "./guarded.js";
import { halfBuilt } from "./half-built.js";
import { handCounted } from "./hand-counted.js";
import { modelledChain } from "./modelled-chains.js";
import { bytes, numbers } from "./numbers-and-bytes.js";
import { sharedVariants } from "./shared-variants.js";
import { smallVariants } from "./small-variants.js";
import { tailCycle } from "./tail-cycles.js";
import { temporaries } from "./temporaries.js";

const LINES_PER_ROUND = 12;

interface Theme {
  readonly weight: number;
  /** Writes the statements of a scenario, whose first parameter is a number that the compiler cannot know. */
  readonly write: (body: Body) => void;
}

function amongStatements(body: Body, write: (body: Body) => void): void {
  for (let left = 3; left > 0; left--) {
    body.program.budget = Math.max(body.program.budget, LINES_PER_ROUND);
    write(body);
    statements(body, 1);
  }
}

export const THEMES = {
  "tail-calls": { weight: 4, write: (body) => tailCycle(body, 0) },
  "closure-tail-calls": { weight: 3, write: (body) => tailCycle(body, 60) },
  "shared-variants": { weight: 3, write: (body) => sharedVariants(body) },
  "half-built": { weight: 2, write: (body) => halfBuilt(body) },
  "hand-counted": { weight: 2, write: (body) => handCounted(body) },
  "long-loops": { weight: 2, write: (body) => longLoop(body) },
  "deep-equality": { weight: 1, write: (body) => deepEquality(body) },
  generics: { weight: 3, write: (body) => amongStatements(body, callGeneric) },
  iterators: { weight: 3, write: (body) => amongStatements(body, iteratorWork) },
  "modelled-chains": { weight: 2, write: (body) => modelledChain(body) },
  "small-variants": { weight: 2, write: (body) => smallVariants(body) },
  numbers: { weight: 4, write: (body) => numbers(body) },
  bytes: { weight: 2, write: (body) => bytes(body) },
  temporaries: { weight: 3, write: (body) => temporaries(body) },
  "both-ends": { weight: 3, write: (body) => bothEnds(body) },
  "put-back": { weight: 4, write: (body) => putBack(body) },
  sweeps: {
    weight: 2,
    write: (body) => {
      rebuildInArms(body);
      sweeps(body);
    },
  },
  guarded: { weight: 3, write: (body) => guardedChecks(body) },
  cells: { weight: 5, write: (body) => cells(body) },
  cycles: { weight: 2, write: (body) => cycles(body) },
  extern: { weight: 1, write: (body) => amongStatements(body, callForeign) },
} satisfies Record<string, Theme>;

export type ThemeName = keyof typeof THEMES;
export const THEME_NAMES = Object.keys(THEMES) as readonly ThemeName[];
