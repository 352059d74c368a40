/** Functions as a Graphviz graph: a box of statements for each block, and an arrow for each edge. */
import type { Func, Module, Terminator } from "../ir/ir.js";
import { printLines } from "../ir/print/print.js";

/** Graphviz refuses very long strings, and nobody could read them in a box. */
const MAX_LINE_LENGTH = 100;

function quoted(lines: readonly string[]): string {
  const shortened = (line: string): string =>
    line.length > MAX_LINE_LENGTH ? `${[...line].slice(0, MAX_LINE_LENGTH).join("")}...` : line;
  const escaped = (line: string): string => shortened(line).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return lines.map((line) => `"${escaped(line)}\\l"`).join(" + ");
}

function edgeStyle(terminator: Terminator, index: number): string {
  switch (terminator.op) {
    case "branch":
      return ` [label="${index === 0}"]`;
    case "switch":
      return ` [label="${terminator.cases[index] ?? "default"}"]`;
    case "invoke":
      return index === 0 ? ' [label="normal"]' : ' [label="unwind", style=dashed]';
    default:
      return "";
  }
}

function cluster(fn: Func, module: Module): string[] {
  const [signature, ...body] = printLines(fn, module);
  const blocks: string[][] = [];
  for (const { kind, text } of body) {
    if (kind === "label") blocks.push([]);
    blocks.at(-1)?.push(text.slice(2));
  }
  const node = (block: number): string => `"${fn.name}.${block}"`;
  const statements = fn.blocks.flatMap(({ terminator }, block) => [
    `    ${node(block)} [label=${quoted(blocks[block])}];`,
    ...terminator.targets.map(
      (target, index) => `    ${node(block)} -> ${node(target)}${edgeStyle(terminator, index)};`,
    ),
  ]);
  return [`  subgraph "cluster_${fn.name}" {`, `    label=${quoted([signature.text])};`, ...statements, "  }"];
}

export function renderDot(functions: readonly Func[], module: Module): string {
  const font = 'fontname="monospace", fontsize=10';
  const defaults = [`  graph [${font}];`, `  node [shape=box, ${font}];`, `  edge [${font}];`];
  return ["digraph oric {", ...defaults, ...functions.flatMap((fn) => cluster(fn, module)), "}\n"].join("\n");
}
