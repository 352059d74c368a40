import { now } from "../../ir/passes/clock.js";
import { STDERR, say, takesEscapes } from "./streams.js";

const QUIET_MILLISECONDS = 1000;
const TICK_MILLISECONDS = 200;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal that names the current step, once a build has taken long enough to wonder about. */
class Progress {
  private readonly wanted = takesEscapes(STDERR) && !process.env.ORI_LOG;
  private shown = false;
  private awaited = "";
  private timer?: NodeJS.Timeout;

  step(name: string): void {
    if (!this.wanted || now() < QUIET_MILLISECONDS) return;
    say(`${CLEAR_LINE}oric: ${name} (${Math.floor(now() / 1000)} s)`);
    this.shown = true;
  }

  /** For a step that another process does: keeps the line current until `clear`. */
  waitFor(name: string): void {
    this.awaited = name;
    if (this.wanted) this.timer ??= setInterval(() => this.step(this.awaited), TICK_MILLISECONDS);
  }

  clear(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    if (this.shown) say(CLEAR_LINE);
    this.shown = false;
  }
}

export const progress = new Progress();
