/** What the checker makes of valid programs, seen through the printer. */
import { expect, test } from "vitest";
import { faults, inFunction, lines, read, reprint } from "../../support/reading.js";

test.for([
  ["%x: float = 1", "%x: float = 1.0"],
  ["%x: float = -0", "%x: float = -0.0"],
  ["%x: float = 100000000000000000000000", "%x: float = 1e+23"],
  ["%x = -9223372036854775808", "%x: int = -9223372036854775808"],
  ["%x = -0xff", "%x: int = -255"],
  ["%x = - 5", "%x: int = - 5"],
  ["%x = %n -1", "%x: int = %n - 1"],
  ["%x = %n%%n", "%x: int = %n % %n"],
  ["%x = 2 * %r", "%x: float = 2.0 * %r"],
  ["%x = %b>=0x41", "%x: bool = %b >= (65: byte)"],
  ["%x: byte = 1 + 2", "%x: byte = (1: byte) + (2: byte)"],
  ["%x = Select %c ? 1 : -inf", "%x: float = Select %c ? 1.0 : -inf"],
  ['%x = "a;b//c\\q\\u{1F600}\\0" ; comment', '%x: str = "a;b//c\\\\q😀\\0"'],
  ["%x = '\\''", "%x: char = '\\''"],
  ["%x = '\\'", "%x: char = '\\\\'"],
  ["%x = Construct List(1, ¶ 2.5, // why ¶ )", "%x: [float] = Construct List(1.0, 2.5)"],
  ["%x = Construct Struct(Point)(1, 2)", "%x: Point = Construct Struct(Point)(1, 2.0)"],
  ["%x = Construct Struct(Pair)(1, %xs)", "%x: Pair<int, [int]> = Construct Struct(Pair)(1, %xs)"],
  ["%x: Pair< ¶ byte, int?,>= Construct Struct(Pair)(1, %v)", "Struct(Pair)((1: byte), (#hole: int?))"],
  ["%x = Construct Variant(Option.0)(%g)", "%x: ((int) -> int)? = Construct Variant(Option.Some)(%g)"],
  ["%x: range<int> [Scalar] = Construct Tuple(0, 1, 1, 0)", "%x: (int, int, int, int) ="],
  ["%x = Construct Closure(@add)(1)", "%x: (int) -> int = PartialApply @add(1)"],
  ["%x = Project %s.0", "%x: int = Apply @len(%s)"],
  ["%x = Project %p.y", "%x: float = Project %p.1"],
  ["%x = Project %l.2", "%x: List = Project %l.Cons.2"],
  ["%x: float = Project %e.1", "%x: float = Project %e.Circle.1"],
  ["%x: str = Project %e.1", "%x: str = Project %e.1"],
  ["%x: [float] = Apply @filled(3, 0)", "Apply @filled(3, 0.0)"],
  ["%x = Apply @__index(%m [own], %s [borrow])", "%x: int? = Apply @__index(%m, %s)"],
  ["%x: never = Apply @ori_panic(%s) ¶ %y = %x + %r", "%y: float = (#hole: float) + %r"],
  ["Switch %n [18446744073709551615 => a] ¶ a:", "Switch %n [-1 => a, default => no_case]"],
  ["%x = Invoke @add(1, 2) normal a unwind b ¶ a: ¶ %y = %x ¶ Branch %c ? a : b ¶ b:", "%y: int = %x"],
  ["Branch %c ? a : b ¶ a: ¶ %n = %n + 1 ¶ %x = %n ¶ Jump b ¶ b: ¶ %y = %n", "%n_1: int = %n + 1 ¶ %x: int = %n_1"],
  ["Branch %c ? a : b ¶ a: ¶ %n = 1 ¶ Jump b ¶ b: ¶ %y = %n", "%y: int = %n ¶ "],
  ["Jump Return ¶ Return: ¶ Jump captures ¶ captures: ¶ Jump at ¶ at:", "Jump at ¶ at:"],
  ['%x = 1 at "a \\"b\\".ml":3', '%x: int = 1 at "a \\"b\\".ml":3'],
])("%s", ([written, printed]) => {
  const dump = reprint(inFunction(written));
  expect(dump.replace(/^ +/gm, "")).toContain(lines(printed));
  expect(reprint(dump)).toBe(dump);
});

test.for([
  "RcInc %gone [Whatever] x3 [non-atomic] ¶ RcDec %s ¶ burden_dec_partial %s skip=[1, 2] ¶ rc_dec_field %p.1",
  "Return () ¶ dead: (%n: Gone) ¶ %x: <error> = 99999999999999999999 ¶ %y = Reset %x ¶ Jump nowhere ¶ open: ¶ more:",
  "=== END === ¶   12 functions",
])("dropped before any check: %s", (body) => {
  expect(reprint(inFunction(body))).toBe(reprint(inFunction("")));
});

test("undeclared structs get their fields whatever the order", () => {
  const items = [
    "fn @inner(%o: Outer) -> Third ¶ a: ¶ %i = Project %o.0 ¶ %s = Project %i.0 ¶ %t = Construct Struct(Third)(%s) ¶ Return %t",
    "fn @wrap(%i: Inner) -> Outer ¶ a: ¶ %o = Construct Struct(Outer)(%i) ¶ Return %o",
    "fn @copy(%i: Inner) -> Inner ¶ a: ¶ %s: str = Project %i.0 ¶ %j = Construct Struct(Inner)(%s) ¶ Return %j",
  ].map(lines);
  for (const order of [items, items.toReversed()]) {
    expect(read(...order).declarations.toSorted()).toEqual([
      "struct Inner { str }",
      "struct Outer { Inner }",
      "struct Third { str }",
    ]);
  }
});

test("a struct that gets its fields late is still seen to hold a closure", () => {
  const compares = "fn @a(%s: S) -> bool ¶ start: ¶ %p = Construct Struct(P)(1) ¶ %same = %s == %s ¶ Return %same";
  const builds = "fn @b(%f: () -> int) -> S ¶ start: ¶ %s = Construct Struct(S)(%f) ¶ Return %s";
  expect(() => read(lines(`${compares} ¶ ${builds}`))).toThrow(/cannot compare S/);
});

test("ownership tags bind only where the format says", () => {
  const fn = (header: string, attribute = "") =>
    lines(`${header}(%s: [str] [borrow]) -> () ¶ ${attribute} ¶ a: ¶ Return ()`);
  const summary = (...texts: string[]) =>
    [...read(...texts).functions.values()].map(({ linkage, ownership }) => `${linkage} ${ownership}`);
  expect(summary(fn("fn @a"), fn("internal fn @b"))).toEqual(["library borrow", "internal own"]);
  expect(summary(fn("fn @a"), fn("export fn @b"))).toEqual(["internal own", "export borrow"]);
  expect(summary(fn("fn @a", "#managed"), fn("export fn @main"))).toEqual(["internal borrow", "internal own"]);
});

test("two files may declare one extern function, if they agree", () => {
  expect(faults("extern fn @f(str) -> int", "extern fn @f(%s: str [own]) -> int")).toEqual([]);
  expect(faults("extern fn @f(str) -> int", "extern fn @f(str [borrow]) -> int")).toHaveLength(1);
});

test("a program's names hide the built-in ones, which a dump still reaches", () => {
  const dump = reprint(
    lines(
      "type token = struct { n: int } ¶ type Option<T> = enum { Just(T) } ¶ fn @len(%t: token, %k: #token, %s: str) -> int? ¶ " +
        "a: ¶ %n = Project %s.0 ¶ %j = Construct Variant(Option.Just)(1) ¶ %o: int? = Construct Variant(Option.0)(%n) ¶ Return %o",
    ),
  );
  for (const part of ["%t: token, %k: #token", "Apply #len(%s)", "%j: Option<int>"]) expect(dump).toContain(part);
  expect(reprint(dump)).toBe(dump);
});
