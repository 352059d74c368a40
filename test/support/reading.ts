/** Short ways to write a program and see what the reader makes of it. */
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { readProgram } from "../../src/input/read.js";
import { type Diagnostic, InputError } from "../../src/ir/diagnostics/diagnostics.js";
import { printModule } from "../../src/ir/print/print.js";

export const read = (...texts: string[]) => readProgram(texts.map((text, index) => ({ path: `${index}.arc`, text })));
export const reprint = (...texts: string[]) => printModule(read(...texts));

export function faultsIn(work: () => unknown): readonly Diagnostic[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics;
    throw error;
  }
}

export const faults = (...texts: string[]) => faultsIn(() => read(...texts));

const PRELUDE = `type List = enum { Nil, Cons(int, List) }
type Shape = enum { Dot, Circle(float), Named(str, int), Tagged(str, bool) }
type Point = struct { x: int, y: float }
type Pair<A, B> = struct { first: A, second: B }
fn @add(%a: int, %b: int) -> int
  start:
    Return %a
`;

/** A function with a parameter of each common type. ` ¶ ` separates lines; `attributes` go before the first label. */
export function inFunction(body: string, attributes = ""): string {
  const header =
    "fn @f(%n: int, %c: bool, %r: float, %b: byte, %s: str, %xs: [int], %m: {str: int}, %l: List, %e: Shape, " +
    "%p: Point, %g: (int) -> int, %v: never) -> ()";
  return `${PRELUDE}${header}\n${attributes}\nstart:\n${lines(body)}\nReturn ()\n`;
}

export const lines = (text: string) => text.replaceAll(" ¶ ", "\n");

/** The project's programs that are whole and valid. */
export function samplePrograms(): { path: string; text: string }[] {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  return ["examples", "test/cases"]
    .flatMap((folder) =>
      fs.readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name}`),
    )
    .filter((name) => name.endsWith(".arc"))
    .sort()
    .map((name) => ({ path: name, text: fs.readFileSync(path.join(root, name), "utf8") }))
    .filter(({ text }) => !/^\/\/ (error|with):/m.test(text));
}
