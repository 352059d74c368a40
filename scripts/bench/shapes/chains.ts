/** One long function, made of the same step over and over. */
import { FIELD, mainCalling, repeat } from "./text.js";

function measuring(body: string, last: string): string {
  return `${FIELD}
fn @build(%xs: [str], %n: int) -> int
  start:
${body}
    %size = Apply @len(${last})
    Return %size
${mainCalling("build")}`;
}

export function mapInserts(count: number): string {
  const steps = repeat(count, (i) => `    %m${i + 1} = Apply @insert(%m${i}, "key ${i}", ${3 * i})`);
  return measuring(`    %m0: {str: int} = Construct Map()\n${steps}`, `%m${count}`);
}

export function listPushes(count: number): string {
  const steps = repeat(count, (i) => `    %s${i} = Apply @field(${i})\n    %l${i + 1} = Apply @push(%l${i}, %s${i})`);
  return measuring(`    %l0: [str] = Construct List()\n${steps}`, `%l${count}`);
}

export function concatenations(count: number): string {
  const steps = repeat(
    count,
    (i) => `    %k${i} = %n ^ ${i}
    %digits${i} = Apply @str(%k${i})
    %label${i} = %t${i} + ", item ${i}: "
    %t${i + 1} = %label${i} + %digits${i}`,
  );
  return measuring(`    %t0 = Apply @str(%n)\n${steps}`, `%t${count}`);
}

export function checkedArithmetic(count: number): string {
  const steps = repeat(
    count,
    (i) => `    %a${i} = %v${i} * ${3 + (i % 11)}\n    %b${i} = %a${i} + %n\n    %v${i + 1} = %b${i} % ${1009 + i}`,
  );
  return `fn @mix(%xs: [str], %n: int) -> int
  start:
    %v0 = %n + 1
${steps}
    Return %v${count}
${mainCalling("mix")}`;
}

export function smallLoops(count: number): string {
  const loops = repeat(
    count,
    (i) => `    Jump loop${i}(0, %sum${i})
  loop${i}: (%i${i}: int, %sum${i + 1}: int)
    %more${i} = %i${i} < %size
    Branch %more${i} ? body${i} : done${i}
  body${i}:
    %item${i} = Apply @__index(%numbers, %i${i})
    %mixed${i} = %item${i} ^ ${i}
    %added${i} = %sum${i + 1} + %mixed${i}
    %next${i} = %i${i} + 1
    Jump loop${i}(%next${i}, %added${i})
  done${i}:`,
  );
  return `fn @loops(%xs: [str], %sum0: int) -> int
  start:
    %size = %sum0 + 5
    %numbers = Apply @filled(%size, 7)
${loops}
    Return %sum${count}
${mainCalling("loops")}`;
}

/** `if word == "..." { ... } else if ...`, whose arms meet again. */
export function ifElseChain(count: number): string {
  const arms = repeat(
    count,
    (i) => `  test${i}:
    %is${i} = %word == "field ${i}"
    Branch %is${i} ? arm${i} : test${i + 1}
  arm${i}:
    %text${i} = %word + " is number ${i}"
    Jump done(%text${i})`,
  );
  return `${FIELD}
fn @classify(%xs: [str], %n: int) -> int
  start:
    %k = %n + ${count >> 1}
    %word = Apply @field(%k)
    Jump test0
${arms}
  test${count}:
    Jump done("unknown")
  done: (%text: str)
    %size = Apply @len(%text)
    Return %size
${mainCalling("classify")}`;
}

/** `if ... { list.push(...) }`, one after another. */
export function conditionalUpdates(count: number): string {
  const steps = repeat(
    count,
    (i) => `  step${i}: (%l${i}: [int])
    %bits${i} = %n & ${i}
    %wanted${i} = %bits${i} == 0
    Branch %wanted${i} ? add${i} : skip${i}
  add${i}:
    %longer${i} = Apply @push(%l${i}, ${i})
    Jump step${i + 1}(%longer${i})
  skip${i}:
    Jump step${i + 1}(%l${i})`,
  );
  const start = "    %empty: [int] = Construct List()\n    Jump step0(%empty)";
  return measuring(`${start}\n${steps}\n  step${count}: (%all: [int])`, "%all");
}

/** An interpreter's loop, with one arm for each instruction. */
export function hugeSwitch(count: number): string {
  const arms = repeat(
    count,
    (i) => `  op${i}:
    %value${i} = %acc + ${i}
    %stack${i} = Apply @push(%stack, %value${i})
    Jump loop(%next, %value${i}, %stack${i})`,
  );
  return `fn @interpret(%xs: [str], %n: int) -> int
  start:
    %empty: [int] = Construct List()
    Jump loop(%n, 0, %empty)
  loop: (%pc: int, %acc: int, %stack: [int])
    %next = %pc + 3
    Switch %pc [${repeat(count, (i) => `${i} => op${i}`, ", ")}, default => done]
${arms}
  done:
    %depth = Apply @len(%stack)
    %result = %acc + %depth
    Return %result
${mainCalling("interpret")}`;
}
