/** Many functions, and functions of many ordinary statements. */
import { mainCalling, repeat } from "./text.js";

/** A tree of calls. Each function is called from two places, so it cannot simply be merged into its caller. */
export function manyFunctions(count: number): string {
  const callee = (index: number): string => (index < count ? `f${index}` : "last");
  const functions = repeat(
    count,
    (i) => `fn @f${i}(%xs: [str], %n: int) -> int
  start:
    %text = Apply @str(%n)
    %longer = Apply @push(%xs, %text)
    %low = %n < ${i % 7}
    Branch %low ? left : right
  left:
    %a = Apply @${callee(2 * i + 1)}(%longer, %n)
    %b = Apply @${callee(2 * i + 2)}(%xs, %a)
    Return %b
  right:
    %c = Apply @${callee(2 * i + 2)}(%longer, ${i})
    %d = Apply @${callee(2 * i + 1)}(%longer, %c)
    Return %d`,
  );
  return `${functions}
fn @last(%xs: [str], %n: int) -> int
  start:
    %size = Apply @len(%xs)
    Return %size
${mainCalling("f0")}`;
}

export function longFunction(lines: number): string {
  const steps = Math.ceil(lines / 8);
  const body = repeat(
    steps,
    (i) => `    %text${i} = Apply @str(%n${i})
    %label${i} = %text${i} + "-${i % 100}"
    %pair${i} = Construct Tuple(%label${i}, %n${i})
    %kept${i} = Project %pair${i}.0
    %xs${i + 1} = Apply @push(%xs${i}, %kept${i})
    %item${i} = Apply @__index(%xs${i + 1}, ${i >> 1})
    %size${i} = Apply @len(%item${i})
    %n${i + 1} = %n${i} + %size${i}`,
  );
  return `fn @long(%xs0: [str], %n0: int) -> int\n  start:\n${body}\n    Return %n${steps}\n${mainCalling("long")}`;
}

/** Every function reaches every other, by tail calls and by ordinary ones. */
export function recursiveGroup(count: number): string {
  const functions = repeat(
    count,
    (i) => `fn @g${i}(%xs: [str], %n: int) -> int
  start:
    %less = %n - 1
    Switch %n [0 => done, 1 => nested, default => onward]
  done:
    %size = Apply @len(%xs)
    Return %size
  nested:
    %inner = Apply @g${(i * 7 + 3) % count}(%xs, %less)
    %held = Apply @len(%xs)
    %sum = %inner + %held
    Return %sum
  onward:
    %text = Apply @str(%n)
    %longer = Apply @push(%xs, %text)
    %result = Apply @g${(i + 1) % count}(%longer, %less)
    Return %result`,
  );
  return `${functions}\n${mainCalling("g0")}`;
}

export const LIVE_VALUES = 200;

/** Strings made at the start are read all along the chain, and any block may leave it. */
export function blockChain(count: number): string {
  const made = repeat(LIVE_VALUES, (i) => `    %live${i} = Apply @repeat("${i}", %n0)`);
  const blocks = repeat(
    count,
    (i) => `  b${i}:
    %size${i} = Apply @len(%live${i % LIVE_VALUES})
    %n${i + 1} = %n${i} + %size${i}
    %stop${i} = %n${i + 1} == ${i + 1_000_000}
    Branch %stop${i} ? early : b${i + 1}`,
  );
  return `fn @chain(%xs: [str], %n0: int) -> int
  start:
${made}
    Jump b0
${blocks}
  b${count}:
    Return %n${count}
  early:
    Return -1
${mainCalling("chain")}`;
}

export function hugeLiteral(count: number): string {
  return `fn @table(%xs: [str], %n: int) -> int
  start:
    %numbers = Construct List(
${repeat(count, (i) => `      ${(i * 7919) % 100_003},`)}
    )
    %number = Apply @__index(%numbers, %n)
    Return %number
${mainCalling("table")}`;
}
