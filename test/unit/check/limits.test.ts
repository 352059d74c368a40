import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";
import { MAX_BOXED_VARIANTS, MAX_ERRORS, MAX_TYPE_DEPTH } from "../../../src/ir/limits.js";
import { faults, inFunction, read } from "../../support/reading.js";

const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
const taking = (type: string) => `\nfn @f(%a: ${type}, %b: ${type}) -> bool\nstart:\n%same = %a == %b\nReturn %same`;

/** Each makes a program with a type of that depth. */
const NESTINGS: Record<string, (depth: number) => string> = {
  lists: (depth) => taking(`${"[".repeat(depth - 1)}str${"]".repeat(depth - 1)}`),
  options: (depth) => taking(`str${"?".repeat(depth - 1)}`),
  declarations: (depth) =>
    times(depth - 1, (i) => `type T${i} = struct { a: ${i > 0 ? `T${i - 1}` : "str"} }`) + taking(`T${depth - 2}`),
  "a ring held by value": (depth) =>
    times(depth - 1, (i) => `type T${i} = struct { a: ${i > 0 ? `T${i - 1}` : `[T${depth - 2}]`} }`) + taking("T0"),
  inference: (depth) => inFunction(`%0 = %s\n${times(depth - 1, (i) => `%${i + 1} = Construct List(%${i})`)}`),
};

test.for(Object.keys(NESTINGS))("nesting by %s compiles up to the limit and is refused past it", (name) => {
  expect(compile(NESTINGS[name](MAX_TYPE_DEPTH))).toMatchObject({ ok: true });
  for (const depth of [MAX_TYPE_DEPTH + 1, 8000]) {
    expect(faults(NESTINGS[name](depth))).toMatchObject([
      { message: expect.stringMatching(/too deeply.*limit is 400/) },
    ]);
  }
});

test.for([
  ["enums", (next: string) => `enum { End, On(${next}) }`],
  ["lists", (next: string) => `struct { name: str, children: [${next}] }`],
  ["maps and options", (next: string) => `struct { children: {str: ${next}?} }`],
] as const)("a ring of %s may have any length, since each step is through a pointer", ([, holding]) => {
  const ring = times(3000, (i) => `type T${i} = ${holding(`T${(i + 1) % 3000}`)}`);
  const keeping = "\nfn @g(%a: T0) -> [T0]\nstart:\n%both = Construct List(%a, %a)\nReturn %both";
  expect(compile(ring + taking("T0") + keeping, { verifyEach: true })).toMatchObject({ ok: true });
});

test.for([
  ["brackets that add no level", taking(`${"(".repeat(50_000)}int${")".repeat(50_000)}`), /too deeply/],
  [
    "a doubling tuple",
    inFunction(`%0 = 1\n${times(60, (i) => `%${i + 1} = Construct Tuple(%${i}, %${i})`)}`),
    /too large/,
  ],
  [
    "doubling instances",
    `type G60<T> = struct { a: T }\n${times(60, (i) => `type G${i}<T> = struct { a: G${i + 1}<[T]>, b: G${i + 1}<T?> }`)}`,
    /expand too far/,
  ],
  ["a number of a million digits", inFunction(`%x = ${"9".repeat(1_000_000)}`), /^9{200}\.\.\. does not fit/],
] as const)("%s is refused", ([, text, message]) => {
  expect(faults(text)).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test("a generic type may recur with its parameters swapped or fixed", () => {
  expect(faults(`type T<A, B> = enum { End(A), Swap(T<B, A>), Fix(T<[int], B>) }${taking("T<str, bool>")}`)).toEqual(
    [],
  );
});

test("reading stops after a number of errors", () => {
  expect(faults(inFunction(times(5000, (i) => `%x${i} = %gone${i}`)))).toHaveLength(MAX_ERRORS);
});

test("long chains and literals need no stack", () => {
  const chain = times(20_000, (i) => `Branch %c ? b${i} : out\nb${i}:`);
  const module = read(inFunction(`%x = Construct List(${times(200_000, (i) => `${i},`)})\n${chain}\nJump out\nout:`));
  expect(module.functions.get("f")?.blocks).toHaveLength(20_002);
});

test("a boxed enum has no more variants than its pointer has tags", () => {
  const variants = times(MAX_BOXED_VARIANTS, (i) => `V${i},`);
  const [fault] = faults(`type Tree = enum { ${variants} Node(Tree) }${taking("Tree")}`);
  expect(fault.message).toMatch(/too many variants/);
});
