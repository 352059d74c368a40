import type { Func } from "../ir.js";
import type { Decisions } from "./decisions.js";

/** What the driver gives to every pass. */
export interface PassContext {
  /** Whether an optional pass, or a part of one, is switched on. */
  enabled(name: string): boolean;
  /** Front-end bugs that `--debug` reports, such as reading a variant that is not held, must stay detectable. */
  readonly checked: boolean;
  /** For tests: small functions get the treatment of huge ones. */
  readonly tinyLimits: boolean;
  /** Adds to a figure of `--stats` and `ORI_LOG`, such as `knownsafe_pairs_eliminated`. */
  count(fn: Func, figure: string, amount?: number): void;
  readonly decisions: Decisions;
}
