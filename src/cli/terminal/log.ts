/** `ORI_LOG`: a comma-separated list of `LEVEL` and `TARGET=LEVEL`. */
import type { Figures, Stats } from "../../ir/passes/stats.js";
import { say } from "./streams.js";

const LEVELS = ["off", "error", "warn", "info", "debug", "trace"];

type Target = "ori_arc" | "ori_pass" | "ori_cli";
type Level = "info" | "debug";

export function isLogged(target: Target, level: Level): boolean {
  let general = "off";
  let specific: string | undefined;
  for (const setting of (process.env.ORI_LOG ?? "").toLowerCase().split(",")) {
    const [name, value] = setting.trim().split("=");
    if (name === target) specific = value ?? "trace";
    else if (LEVELS.includes(name)) general = name;
  }
  return LEVELS.indexOf(specific ?? general) >= LEVELS.indexOf(level);
}

function figuresText(figures: Figures): string {
  return Object.entries(figures)
    .map(([name, value]) => ` ${name}=${value}`)
    .join("");
}

export function logStats({ functions, passes }: Stats): void {
  if (isLogged("ori_arc", "info")) {
    const lineFor = ([name, figures]: [string, Figures]): string =>
      `INFO ori_arc: function=@${name}${figuresText({ knownsafe_pairs_eliminated: 0, ...figures })}\n`;
    say([...functions].map(lineFor).join(""));
  }
  if (isLogged("ori_pass", "info")) {
    for (const { name, milliseconds, figures } of passes) {
      say(`INFO ori_pass: pass=${name} milliseconds=${milliseconds.toFixed(1)}${figuresText(figures)}\n`);
    }
  }
}
