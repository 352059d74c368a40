/** The report as annotated source: only the lines that have a remark, each with its verdict and causes. */
import type { SourceFile } from "../ir/diagnostics/diagnostics.js";
import { excerptAt, type Paint, printable } from "../render/text.js";
import { type Chain, type Cost, causePlace, type Remark, remarksByLine, statusText, tallies } from "./remarks.js";
import type { FunctionReport, Report } from "./report.js";

/** A longer chain keeps its start and its root cause. */
const MAX_CAUSES = 6;
const GUTTER = "     |";

export function renderTerminal(report: Report, files: readonly SourceFile[], paint: Paint): string {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const sections = report.functions
    .map((fn) => functionLines(fn, byPath.get(fn.file) ?? { path: fn.file, text: "" }, paint))
    .filter((lines) => lines.length > 0);
  const summary = tallies(report).map(
    ({ subject, counts }) => `${subject}: ${counts.map(({ verdict, count }) => `${count} ${verdict}`).join(", ")}`,
  );
  sections.push(summary.length > 0 ? summary : ["Nothing here allocates, updates or is passed a counted value."]);
  return sections.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

function functionLines(fn: FunctionReport, file: SourceFile, paint: Paint): string[] {
  const remarks = remarksByLine(fn);
  if (remarks.size === 0) return [];
  const status = statusText(fn) && `, ${statusText(fn)}`;
  const lines = [`${paint.bold(`@${fn.name}`)} ${paint.dim(printable(`(${fn.file}:${fn.line}${status})`))}`];
  for (const [line, onLine] of remarks) {
    const { origin } = onLine[0].entry;
    const text = excerptAt({ file, line, column: 1 }).text.trimStart();
    const unsaid = origin && !text.includes(origin.file);
    const from = unsaid ? paint.dim(printable(`  (${origin.file}:${origin.line})`)) : "";
    lines.push(`${paint.dim(`${String(line).padStart(4)} |`)} ${text}${from}`);
    for (const remark of onLine) {
      for (const said of remarkLines(remark, paint)) lines.push(`${paint.dim(GUTTER)}   ${said}`);
    }
  }
  return lines;
}

function remarkLines(remark: Remark, paint: Paint): string[] {
  const colours: Record<Cost, Paint> = { free: paint.green, small: paint.yellow, large: paint.red };
  const head = `${colours[remark.cost].bold(`${remark.verdict}:`)} ${printable(remark.detail)}`;
  return [head, ...remark.chains.flatMap((chain) => chainLines(chain, remark))];
}

function chainLines({ label, causes }: Chain, { entry }: Remark): string[] {
  const steps = causes.map((cause) => printable(`${causePlace(cause, entry)}: ${cause.message}`));
  const hidden = steps.length - MAX_CAUSES + 1;
  if (hidden > 1) steps.splice(MAX_CAUSES / 2, hidden, `... ${hidden} more steps (see --json)`);
  const lead = label === "" ? "why: " : `why ${label}: `;
  return steps.map((step, index) => `  ${index === 0 ? lead : " ".repeat(lead.length)}${step}`);
}
