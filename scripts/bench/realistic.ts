/**
 * A large program that looks like a front end's output: many copies of the project's own programs, each with its own
 * functions and types. They are the commands of one tool, which runs them all from a table, on sizes that it learns at
 * run time. So every copy is reachable, and none can be worked out by a compiler. All of it is in format version 1.
 */
import { readFileSync } from "node:fs";
import path from "node:path";
import { compileProgram } from "../../examples/sprig/compile.js";
import { parse } from "../../examples/sprig/parse.js";
import { renamed } from "../lib/renamed.js";
import { ROOT } from "./harness.js";

/** Each file under `examples`, and a size at which it runs briefly. The smallest ones take none. */
const PARTS: readonly (readonly [file: string, size?: number])[] = [
  ["bench/plain/checker.sprig", 1],
  ["bench/rbtree.arc", 200],
  ["word-count.arc"],
  ["bench/deriv.arc", 3],
  ["bench/plain/dijkstra.sprig", 1],
  ["bench/closures.arc", 10],
  ["calculator.arc", 7],
  ["bench/hashmap.arc", 200],
  ["bench/plain/machine.sprig", 1],
  ["bench/cfold.arc", 5],
  ["search-tree.arc"],
  ["bench/numeric.arc", 8],
  ["bench/plain/grid.sprig", 1],
  ["bench/nqueens.arc", 5],
  ["sprig/programs/derivative.sprig"],
  ["bench/temporaries.arc", 100],
  ["nested-update.arc"],
  ["bench/loops-indexed.arc", 1],
  ["bench/plain/particles.sprig", 1],
  ["bench/binarytrees.arc", 6],
  ["sprig/programs/lists.sprig"],
];

function arcOf(file: string): string {
  const text = readFileSync(path.join(ROOT, "examples", file), "utf8");
  return file.endsWith(".sprig") ? compileProgram(parse(path.basename(file), text)).text : text;
}

function command(index: number, size: number | undefined): string {
  const call =
    size === undefined
      ? `    Apply @main_${index}()`
      : `    %given = Apply @len(%args)
    %size = %given + ${size}
    %text = Apply @str(%size)
    %all = Apply @push(%args, %text)
    Apply @main_${index}(%all)`;
  return `fn @command_${index}(%args: [str]) -> ()\n  start:\n${call}\n    Return ()\n`;
}

function main(commandCount: number): string {
  const indices = Array.from({ length: commandCount }, (_, index) => index);
  return `fn @main(%args: [str]) -> ()
  start:
${indices.map((index) => `    %command${index} = PartialApply @command_${index}()`).join("\n")}
    %commands = Construct List(${indices.map((index) => `%command${index}`).join(", ")})
    %first = Apply @len(%args)
    Jump loop(%first)
  loop: (%i: int)
    %more = %i < ${commandCount}
    Branch %more ? run : done
  run:
    %command = Apply @__index(%commands, %i)
    ApplyIndirect %command(%args)
    %next = %i + 1
    Jump loop(%next)
  done:
    Return ()
`;
}

/** The same program with one more statement in `@main_INDEX`, which moves every later line down. */
function edit(copy: string, index: number): string {
  return copy.replace(new RegExp(`^fn @main_${index}\\(.*\\n.*\\n`, "m"), '$&    Apply #print("edited")\n');
}

export interface RealisticProgram {
  readonly text: string;
  /** With the body of one function in the middle changed. */
  readonly edited: string;
}

export function realisticProgram(lines: number): RealisticProgram {
  const texts = PARTS.map(([file]) => arcOf(file));
  const copies: string[] = [];
  for (let written = 0; written < lines; ) {
    const index = copies.length;
    const part = index % PARTS.length;
    copies.push(`${renamed(texts[part], `_${index}`)}\n${command(index, PARTS[part][1])}`);
    written += copies[index].split("\n").length;
  }
  const middle = copies.length >> 1;
  const whole = (parts: readonly string[]): string => [...parts, main(parts.length)].join("\n");
  return { text: whole(copies), edited: whole(copies.with(middle, edit(copies[middle], middle))) };
}
