/** Every operator and conversion at the edges of every number type, against a C program. */

import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { interpret } from "../../../src/index.js";
import type { BuiltinId } from "../../../src/ir/builtins/builtins.js";
import type { BinaryOperator, UnaryOperator } from "../../../src/ir/ir.js";
import { isFloat, isInteger, NUMBER_KINDS, type NumberKind } from "../../../src/ir/types/numbers.js";
import { TypeTable } from "../../../src/ir/types/types.js";
import { evaluateBinary, evaluateBuiltin, evaluateUnary } from "../../../src/simplify/shared/constants.js";
import { findClang } from "../../../src/toolchain/clang.js";
import { test } from "../../support/workspace.js";
import { C_TYPES, edgesOf, type Operation, operationsOn, widerEdgesOf } from "./operations.js";

/** One case in this many is also written with literals for its operands. */
const SPELLED_OUT = 37;

/** Operations of one type and number of operands, each tried on all the values. */
interface Group {
  readonly kind: NumberKind;
  readonly operations: readonly Operation[];
  readonly lefts: readonly string[];
  readonly rights: readonly string[];
}

const GROUPS = NUMBER_KINDS.flatMap((kind): Group[] => {
  const taking = (two: boolean): Operation[] => operationsOn(kind).filter(({ arc }) => arc.includes("%b") === two);
  return [
    { kind, operations: taking(true), lefts: edgesOf(kind), rights: edgesOf(kind) },
    { kind, operations: taking(false), lefts: widerEdgesOf(kind), rights: ["0"] },
  ];
});

/** In the order in which both programs print them. */
const CASES = GROUPS.flatMap(({ kind, operations, lefts, rights }) =>
  operations.flatMap((operation) => lefts.flatMap((a) => rights.map((b) => ({ ...operation, kind, a, b })))),
);
type Case = (typeof CASES)[number];

const spelled = ({ arc, kind, a, b }: Case): string =>
  arc.replaceAll("%a", `(${a}: ${kind})`).replaceAll("%b", `(${b}: ${kind})`);

function cProgram(): string {
  const blocks = GROUPS.map(({ kind, operations, lefts, rights }) => {
    const suffix = (text: string): string => (!isFloat({ kind }) ? "ull" : kind === "f32" && text !== "0" ? "f" : "");
    const literal = (text: string): string =>
      /inf|NaN/.test(text) ? text.replace("inf", "INFINITY").toUpperCase() : text + suffix(text);
    const loops = `for (int i = 0; i < ${lefts.length}; i++) for (int j = 0; j < ${rights.length}; j++)`;
    const operands = `T a = as[i], b = bs[j]; ${isFloat({ kind }) ? "" : "wide A = a, B = b;"}`;
    return `{ typedef ${C_TYPES[kind]} T; T as[] = {${lefts.map(literal)}}, bs[] = {${rights.map(literal)}};
      ${operations.map(({ c }) => `${loops} { ${operands} ${c}; }`).join("\n")} }`;
  });
  return `#include "reference.h"\nint main(void) {\n${blocks.join("\n")}\n}`;
}

const SUPPORT = `
fn @show_float<T, Bits>(%x: T) -> ()
start:
  %odd = Apply @is_nan(%x)
  Branch %odd ? nan : number
nan:
  Apply @print(%x)
  Return ()
number:
  %bits: Bits = Apply @to_bits(%x)
  Apply @print(%bits)
  Return ()
fn @show_option<T>(%x: T?) -> ()
start:
  %tag = Project %x.0
  Switch %tag [0 => some, 1 => none]
some:
  %value = Project %x.Some.1
  Apply @print(%value)
  Return ()
none:
  Apply @print("None")
  Return ()
fn @try_all<T>(%count: int, %as: [T], %bs: [T], %run: (int, T, T) -> ()) -> ()
start:
  %rows = Apply @len(%as)
  %columns = Apply @len(%bs)
  %pairs = %rows * %columns
  %total = %pairs * %count
  Jump each(0)
each: (%n: int)
  %next = %n + 1
  %more = %n < %total
  Branch %more ? turn : done
turn:
  %operation = %n / %pairs
  %pair = %n % %pairs
  %i = %pair / %columns
  %j = %pair % %columns
  %a = Apply @__index(%as, %i)
  %b = Apply @__index(%bs, %j)
  %unit = InvokeIndirect %run(%operation, %a, %b) normal fine unwind caught
caught:
  %message = Apply @ori_catch_recover()
  Apply @print(%message)
  Jump each(%next)
fine:
  Jump each(%next)
done:
  Return ()`;

const SHOWERS: Record<string, string> = { f32: "show_float<f32, u32>", float: "show_float<float, u64>" };

function shown(right: string, result: string, index: number): string {
  const shower = result.endsWith("?") ? "show_option" : (SHOWERS[result] ?? "print");
  return `%r${index}: ${result} = ${right}\nApply @${shower}(%r${index})`;
}

function arcProgram(withLiterals: readonly Case[]): string {
  const runners = GROUPS.map(
    ({ kind, operations }, group) => `fn @run${group}(%n: int, %a: ${kind}, %b: ${kind}) -> ()\nstart:
      Switch %n [${operations.map((_, index) => `${index} => at${index}`)}]
      ${operations.map(({ arc, result }, index) => `at${index}:\n${shown(arc, result, index)}\nReturn ()`).join("\n")}`,
  );
  const calls = GROUPS.map(
    ({ kind, operations, lefts, rights }, group) => `%as${group}: [${kind}] = Construct List(${lefts})
      %bs${group}: [${kind}] = Construct List(${rights})
      %run${group} = PartialApply @run${group}()
      Apply @try_all(${operations.length}, %as${group}, %bs${group}, %run${group})`,
  );
  const literals = withLiterals.map((each, index) => shown(spelled(each), each.result, index));
  return [SUPPORT, ...runners, "fn @main() -> ()\nstart:", ...calls, ...literals, "Return ()"].join("\n");
}

const isPanic = (line: string): boolean => line.includes(" ");

/** What the folder makes of a case: a value, `undefined` where it leaves a panic, or `null` if it is not its job. */
function folded({ arc, kind, result, a, b }: Case, table: TypeTable): bigint | undefined | null {
  if (!isInteger({ kind }) || !(isInteger({ kind: result }) || result === "bool")) return null;
  const [type, left, right] = [table.primitive(kind), BigInt(a), BigInt(b)];
  const [, builtin] = /^Apply @(wrapping_\w+|truncate|abs|min|max|[iu]\d+|int|byte)\(/.exec(arc) ?? [];
  if (builtin) return evaluateBuiltin(builtin as BuiltinId, [left, right], table.primitive(result as NumberKind));
  if (/^.%a$/.test(arc)) return evaluateUnary(arc[0] as UnaryOperator, left, type);
  return /^%a \S+ %b$/.test(arc) ? evaluateBinary(arc.split(" ")[1] as BinaryOperator, left, right, type) : null;
}

test("the folder, the interpreter and compiled code agree with C", async ({ space }) => {
  space.write("reference.c", cProgram());
  const headers = fileURLToPath(new URL(".", import.meta.url));
  const clang = await findClang();
  const reference = await space.shell(`'${clang.path}' -w -I '${headers}' reference.c -lm -o reference && ./reference`);
  const answers = reference.stdout.split("\n").slice(0, -1);
  expect(answers.length, reference.stderr).toBe(CASES.length);

  const table = new TypeTable();
  const misfolded = CASES.filter((each, index) => {
    const [value, answer] = [folded(each, table), answers[index].replace("true", "1").replace("false", "0")];
    return value !== null && value !== (isPanic(answer) ? undefined : BigInt(answer));
  });
  expect(misfolded.slice(0, 10).map(spelled)).toEqual([]);

  const again = [...CASES.keys()].filter((index) => index % SPELLED_OUT === 0 && !isPanic(answers[index]));
  const order = [...CASES.keys(), ...again];
  const expectAnswers = (mode: string, output: string): void => {
    const lines = output.split("\n");
    const wrong = order.flatMap((index, line) =>
      lines[line] === answers[index] ? [] : `${spelled(CASES[index])} is ${answers[index]}, not ${lines[line]}`,
    );
    expect(wrong.slice(0, 10), mode).toEqual([]);
  };
  const source = arcProgram(again.map((index) => CASES[index]));
  const interpreted = interpret(source);
  expectAnswers("interpreted", interpreted.ok ? interpreted.stdout : expect.fail(interpreted.message));
  space.write("edges.arc", source);
  for (const flags of ["--verify-each", "-O0"]) {
    const { stdout, stderr } = await space.oric(`run ${flags} edges.arc`);
    expectAnswers(`${flags} ${stderr}`, stdout);
  }
});
