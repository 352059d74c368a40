/** The report as one page with no scripts and no outside files: a summary, then each function beside its counted IR. */
import type { Loc, SourceFile } from "../ir/diagnostics/diagnostics.js";
import type { Func, Module } from "../ir/ir.js";
import type { Stats } from "../ir/passes/stats.js";
import { printLines } from "../ir/print/print.js";
import { html, Markup } from "../render/markup.js";
import { linesOf, printable } from "../render/text.js";
import { compiledCopies } from "./collate.js";
import type { Explanation } from "./explain.js";
import { PAGE_STYLE } from "./page-style.js";
import {
  COSTS,
  type Cost,
  causePlace,
  type Remark,
  remarksByLine,
  statusText,
  type Tally,
  tallies,
} from "./remarks.js";
import type { Cause, FunctionReport } from "./report.js";
import type { SourceFunction } from "./survey.js";

const TOKENS = /("(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])')|((?:\/\/|;).*)|(@[\w$]+)|\b(RcInc|RcDec|Unpack|Reset|Reuse)\b/g;
const TOKEN_CLASSES = ["text", "comment", "fn", "count"];
/** A giant literal would otherwise push everything else off the screen. */
const MAX_LINE_LENGTH = 1000;

interface Section {
  readonly fn: FunctionReport;
  readonly source: SourceFunction;
  readonly remarks: Map<number, Remark[]>;
  readonly copies: readonly Func[];
  /** An earlier instance of the same generic function has the anchors of its lines. */
  readonly repeatsLines: boolean;
}

export function renderPage({ report, survey, compiled, stats }: Explanation, files: readonly SourceFile[]): string {
  const copies = compiledCopies(survey, compiled);
  const reports = new Map(report.functions.map((fn) => [fn.name, fn]));
  const sections = survey.functions
    .filter((source) => reports.has(source.name))
    .flatMap((source, index, all): Section[] => {
      const fn = reports.get(source.name);
      const repeatsLines = all[index - 1]?.loc.file === source.loc.file && all[index - 1].loc.line === source.loc.line;
      return fn ? [{ fn, source, remarks: remarksByLine(fn), copies: copies.get(source) ?? [], repeatsLines }] : [];
    });
  const paths = files.map((file) => file.path);
  const title = printable(paths.join(", "));
  return html`<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>oric explain: ${title}</title>
<style>${new Markup(PAGE_STYLE)}</style>
<h1><span>oric explain</span> ${title}</h1>
<div class="cards">${tallies(report).map(tallyCard)}${countingCard(stats)}</div>
${passesCard(stats)}
<nav class="card"><h3>Functions</h3>${sections.map(functionLink)}</nav>
${sections.map((section) => sectionMarkup(section, compiled, paths))}
</html>
`.text;
}

function tallyCard({ subject, counts }: Tally): Markup {
  const bar = counts.map(({ cost, count }) => html`<i class="${cost}" style="flex:${count}"></i>`);
  const items = counts.map(({ cost, count, verdict }) => html`<li class="${cost}"><b>${count}</b> ${verdict}</li>`);
  return html`<div class="card"><h3>${subject}</h3><div class="bar">${bar}</div><ul>${items}</ul></div>\n`;
}

function countingCard({ totals }: Stats): Markup {
  return html`<div class="card"><h3>Counting operations</h3>
<div class="figure">${totals.rc_ops_before} → ${totals.rc_ops_after}</div>
<p>in the whole ARC IR, as inserted and after the later passes</p></div>`;
}

function passesCard({ passes }: Stats): Markup {
  const rows = passes.flatMap(({ name, figures }) => {
    const saved = Object.entries(figures).filter(([, amount]) => amount !== 0);
    const cells = saved.map(([figure, amount]) => html`<span>${figure.replaceAll("_", " ")}: <b>${amount}</b></span>`);
    return cells.length > 0 ? [html`<tr><th><code>${name}</code><td>${cells}\n`] : [];
  });
  const body = rows.length > 0 ? html`<table>${rows}</table>` : html`<p>No pass changed anything.</p>`;
  return html`<div class="card"><h3>What the passes saved</h3>${body}</div>`;
}

function highestCost(remarks: readonly Remark[]): Cost | "" {
  return COSTS.findLast((cost) => remarks.some((remark) => remark.cost === cost)) ?? "";
}

function functionLink({ fn, remarks }: Section): Markup {
  return html`<a class="${highestCost([...remarks.values()].flat())}" href="#fn-${fn.name}">@${fn.name}</a>\n`;
}

function anchor(paths: readonly string[], file: string, line: number): string {
  return `line-${paths.indexOf(file)}-${line}`;
}

function sectionMarkup(
  { fn, source, remarks, copies, repeatsLines }: Section,
  compiled: Module,
  paths: readonly string[],
): Markup {
  const input = linesOf(source.loc.file)
    .slice(fn.line - 1, source.lastLine)
    .map((text, offset) => {
      const line = fn.line + offset;
      const onLine = remarks.get(line) ?? [];
      const id = anchor(paths, fn.file, line);
      const marks = onLine.length > 0 ? ` marked ${highestCost(onLine)}` : "";
      const said = onLine.map((remark) => remarkMarkup(remark, paths));
      const target = repeatsLines ? html`` : html` id="${id}"`;
      return html`<div class="line${marks}"${target}><a href="#${id}">${line}</a>${code(text)}</div>${said}\n`;
    });
  const counted = copies.map((copy) => countedMarkup(copy, compiled, paths));
  const status = fn.status === "compiled" ? [] : [html`<p>None of its own: ${statusText(fn)}.</p>`];
  const origin = fn.origin ? `, from ${fn.origin.file}:${fn.origin.line}` : "";
  return html`<section id="fn-${fn.name}"><h2>@${fn.name} <span>${printable(`${fn.file}:${fn.line}${origin}`)}</span></h2>
<div class="sides"><div><h3>Input</h3>\n${input}</div>\n<div><h3>Counted IR</h3>\n${status}${counted}</div></div></section>\n`;
}

/** The first line that comes of each source statement links to it. */
function countedMarkup(fn: Func, compiled: Module, paths: readonly string[]): Markup {
  let previous: Loc | undefined;
  const lines = printLines(fn, compiled).map(({ text, kind, loc }) => {
    const isNew = kind !== "label" && loc !== previous;
    if (isNew) previous = loc;
    const link = isNew ? html`<a href="#${anchor(paths, loc.file.path, loc.line)}">${loc.line}</a>` : html`<a></a>`;
    return html`<div class="line">${link}${code(text)}</div>\n`;
  });
  return html`<div class="copy">${lines}</div>`;
}

function remarkMarkup({ entry, cost, verdict, detail, chains }: Remark, paths: readonly string[]): Markup {
  const step = (cause: Cause): Markup => {
    const target = anchor(paths, cause.file, cause.line);
    return html`<dd><a href="#${target}">${printable(causePlace(cause, entry))}</a>: ${printable(cause.message)}`;
  };
  const reasons = chains.map(({ label, causes }) => html`<dt>why ${label}${causes.map(step)}`);
  const list = reasons.length > 0 ? [html`<dl>${reasons}</dl>`] : [];
  return html`<div class="remark ${cost}"><b>${verdict}</b> ${printable(detail)}${list}</div>`;
}

function code(line: string): Markup {
  const text = printable(line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}...` : line);
  const parts: Markup[] = [];
  let done = 0;
  for (const token of text.matchAll(TOKENS)) {
    const name = TOKEN_CLASSES[token.slice(1).findIndex((group) => group !== undefined)];
    parts.push(html`${text.slice(done, token.index)}<span class="${name}">${token[0]}</span>`);
    done = token.index + token[0].length;
  }
  return html`<code>${parts}${text.slice(done)}</code>`;
}
