/** What is refused of generic functions, and how their instances are named. The file tests run them. */
import { expect, test } from "vitest";
import { check, compile, explain } from "../../../src/index.js";
import { formatSource } from "../../../src/syntax/format.js";
import { faults, lines, read, reprint } from "../../support/reading.js";

const fn = (header: string, ...body: string[]) => `${lines([header, "start:", ...body].join(" ¶ "))}\n`;
const main = (...body: string[]) => fn("fn @main() -> ()", ...body, "Return ()");
const ID = fn("fn @id<T>(%x: T) -> T", "Return %x");
const EMPTY = fn("fn @empty<T>() -> [T]", "%xs: [T] = Construct List()", "Return %xs");
const PICK = fn("fn @pick<T>(%a: T, %b: T) -> T", "Return %a");
const on = (statement: string) => fn("fn @f<T>(%x: T) -> ()", statement, "Return ()");
const linesMarked = (text: string, mark: string) =>
  text.split("\n").flatMap((line, index) => (line.includes(mark) ? index + 1 : []));

test.for<[string, RegExp]>([
  [on("%y = Project %x.0 //!"), /cannot Project %x: T has no fields/],
  [on("%n = Apply @len(%x) //!"), /must be .* but %x is T/],
  [on("%n: bool = Apply @is_empty(%x) //!"), /must be .* but %x is T/],
  [on("%y = ApplyIndirect %x() //!"), /must be a closure/],
  [on("%y: T = Construct Struct(T)() //!"), /it is a type parameter/],
  [on("%y: int = %x //!"), /declared as int, but this gives T/],
  [on('%y: T = "a" //!'), /declared as T, but this gives str/],
  [on("%y: T<int> = %x //!"), /takes 0 type arguments/],
  [on("%y: U = %x //!"), /undeclared type U/],
  [fn("fn @f<T, T>() -> () //!", "Return ()"), /type parameter T is already defined/],
  [fn("fn @f<int>() -> () //!", "Return ()"), /cannot be a type parameter/],
  [fn("export fn @f<T>() -> () //!", "Return ()"), /an export function cannot be generic/],
  ["extern fn @f<T>(T) -> () //!", /an extern function cannot be generic/],
  [EMPTY + main("%xs = Apply @empty() //!"), /cannot infer the type argument T of @empty/],
  [EMPTY + main("%xs: int = Apply @empty() //!"), /declared as int, but @empty gives \[T\]/],
  [ID + main("%f = PartialApply @id() //!"), /cannot infer the type argument T/],
  [ID + main("%y = Apply @id<int, int>(1) //!"), /takes 1 type argument, but is given 2/],
  [ID + main("%y = Apply @id<str>(1) //!"), /argument 1 of @id must be str/],
  [ID + main("%y = Apply @id(1, 2) //!"), /takes 1 argument/],
  [PICK + main('%y = Apply @pick("a", true) //!'), /argument 2 of @pick must be str, but true is bool/],
  [main("Apply @main<int>() //!"), /takes no type arguments/],
  [main("Apply @print<int>(1) //!"), /takes no type arguments/],
  [on("%xs = Construct List(%x) ¶ Apply @f(%xs) //!"), /endless instances: this call gives \[T\]/],
  [
    on("Apply @g(%x)") +
      fn("fn @g<U>(%x: U) -> ()", "%f = PartialApply @f<U?>() //!", "Return ()") +
      main("Apply @f(1)"),
    /@f has endless instances/,
  ],
])("refused whether it is used or not: %#", ([text, pattern]) => {
  const found = faults(text).map(({ loc, message }) => [loc.line, message]);
  expect(found).toEqual([[linesMarked(text, "//!")[0], expect.stringMatching(pattern)]]);
});

test.for<[string, string, RegExp]>([
  ["%y = %x + %x", "true", /^in @f<bool>: operator '\+' cannot be applied to bool/],
  ["%y = %x + 1", '"a"', /^in @f<str>: .* must be str, but 1 is int/],
  ["%y = %x + 256", "(1: byte)", /^in @f<byte>: 256 does not fit/],
  ["%y = %x == %x", "%closure", /^in @f<\(\) -> \(\)>: cannot compare/],
  ["Apply @print(%x)", "()", /^in @f<\(\)>: @print cannot be used on \(\)/],
  ["%s = Construct Set(%x)", "1.5", /^in @f<float>: float cannot be a set's element/],
  ["Switch %x [0 => a] //! ¶ a:", "1.5", /^in @f<float>: .*operand of Switch/],
  [
    "%xs = Construct List(%x) ¶ %c = Apply @contains(%xs, %x)",
    "%closure",
    /^in @f<\(\) -> \(\)>: @contains cannot be used/,
  ],
])("asked of each instance: %s", ([statement, argument, pattern]) => {
  const generic = on(statement.includes("//!") ? statement : `${statement} //!`);
  const through = fn("fn @g<T>(%x: T) -> ()", "Apply @f(%x) //?", "Return ()");
  expect(faults(generic + through + main("Apply @g(1)"))).toEqual([]);
  const text = generic + through + main("%closure = PartialApply @main()", `Apply @g(${argument}) //?`);
  const found = faults(text).map(({ loc, message, notes }) => [loc.line, message, notes?.map((note) => note.loc.line)]);
  expect(found).toEqual([[linesMarked(text, "//!")[0], expect.stringMatching(pattern), linesMarked(text, "//?")]]);
});

test("a fault in counting by hand names the instance", () => {
  const twice = "fn @twice<T>(%x: T [own]) -> (T, T)\n#managed\nstart:\n%p = Construct Tuple(%x, %x)\nReturn %p\n";
  expect(check(twice + main("%p = Apply @twice(1)")).ok).toBe(true);
  expect(check(twice + main('%p = Apply @twice("a")'))).toMatchObject({
    diagnostics: [{ message: expect.stringContaining("@twice<str>") }],
  });
});

test("instances that double at each level are refused, and a long chain needs no stack", () => {
  const chain = (length: number, ...calls: string[]) =>
    Array.from({ length }, (_, n) =>
      fn(`fn @f${n}<T>() -> ()`, ...calls.map((type) => `Apply @f${n + 1}<${type}>()`), "Return ()", ...padding(calls)),
    ).join("") +
    fn(`fn @f${length}<T>() -> ()`, "Return ()") +
    main("Apply @f0<int>()");
  const padding = (calls: string[]) => (calls.length > 1 ? ["dead:", ...new Array(2000).fill("%x = 1")] : []);
  expect(faults(chain(12, "[T]", "T?"))).toMatchObject([{ message: expect.stringMatching(/too many instances/) }]);
  expect(read(chain(3000, "T")).functions.size).toBe(3002);
});

test("a generic function is never exported, and only what is used is made", () => {
  const { functions } = read(ID + EMPTY + fn("fn @f() -> int", "%y = Apply @id(1)", "%z = Apply @id(%y)", "Return %z"));
  expect([...functions.values()].map(({ name, linkage }) => `${name} ${linkage}`)).toEqual([
    "f library",
    "id<int> internal",
  ]);
});

test("a dump gives instances names that nothing else has", () => {
  const calls = ['%s = Apply @id("a")', "%xs = Construct List(%s)", "%ys = Apply @id(%xs)", "Apply @id$str()"];
  const dump = reprint(ID + fn("fn @id$str() -> ()", "Return ()") + main(...calls));
  expect(new Set(dump.match(/^fn @id[\w$]+\(/gm)).size).toBe(3);
  expect(reprint(dump)).toBe(dump);
});

test("explain and the debug information tell the instances apart", () => {
  const text =
    fn("fn @single<T>(%x: T) -> [T]", "%xs = Construct List(%x)", "Return %xs") +
    fn("export fn @f(%s: str, %n: int) -> [str]", "%a = Apply @single(%n)", "%b = Apply @single(%s)", "Return %b");
  const explained = explain(text, { optimize: false });
  const functions = explained.ok ? explained.report.functions : [];
  expect(functions.map(({ name, allocations }) => [name, ...allocations.map(({ type }) => type)])).toEqual([
    ["single<int>", "[int]"],
    ["single<str>", "[str]"],
    ["f"],
  ]);
  const compiled = compile(text, { optimize: false, debugInfo: true });
  expect(compiled.ok && compiled.llvm).toContain('DISubprogram(name: "single<str>"');
});

test("the formatter keeps type arguments tight and comparisons loose", () => {
  const tidy = `fn @f<A, B>(%x: A) -> ()
  start:
    %y: Pair<A, B> = Apply @g<List<A>, (A) -> B>(%x)
    %z = PartialApply #g<(A, B), {A: B}, A?>()
    %w = Construct Closure(@g<[A]>)(%x)
    %c = %x > (1: byte)
    Invoke @g<A>(%x) normal a unwind b
`;
  expect(formatSource({ path: "f.arc", text: tidy })).toBe(tidy);
  expect(formatSource({ path: "f.arc", text: tidy.replace(/(?<!-)[<>]/g, " $& ") })).toBe(tidy);
});
