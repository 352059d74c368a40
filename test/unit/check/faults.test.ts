/** Each program has one fault, on the line marked `//!`, and must get one error: there, and saying this. */
import { describe, expect, test } from "vitest";
import { faults, inFunction, lines } from "../../support/reading.js";

function expectOneFault(text: string, pattern: RegExp): void {
  const line = text.split("\n").findIndex((each) => each.includes("//!")) + 1;
  const found = faults(text).map(({ loc, message, hint }) => [loc.line, `${message}; ${hint}`]);
  expect(found).toEqual([[line, expect.stringMatching(pattern)]]);
}

function table(wrap: (text: string) => string, rows: [string, RegExp][]): void {
  test.for(rows)("%s", ([text, pattern]) => expectOneFault(wrap(text.includes("//!") ? text : `${text} //!`), pattern));
}

describe("syntax", () => {
  table(inFunction, [
    ["%x = construct List(1)", /wrong case.*'Construct'/],
    ["%x = True", /wrong case.*'true'/],
    ["%x = Construct list(1)", /wrong case.*'List'/],
    ["%x = Aply @add(1, 2)", /did you mean Apply\?/],
    ["%x = Apply add(1, 2)", /expected a @function/],
    ["%x = Apply @add(1, 2 //! ¶ %y = %x", /never closed/],
    ["%x = Apply @add(1, ¶ 2 3, //! ¶ 4)", /expected ',' or '\)'/],
    ["%x = “hi”", /smart quote/],
    ['%x = "hi”', /smart quote/],
    ["%x =\u00a01", /non-breaking space/],
    ["%x = \u22121", /dash/],
    ["%x = \x1b[32m1\x1b[0m", /colour code/],
    ["%x\u200b = 1", /invisible/],
    ["%größe = 1", /names are ASCII/],
    ['%x = "open', /unterminated string/],
    ["%x = 'ab'", /exactly one character/],
    ['%x = "\\u{D800}"', /not a Unicode scalar/],
    ["%x = 12abc", /malformed number/],
    ["%x = (%n + 1) * 2", /do not nest/],
    ["%x = %n + 1 + 2", /expected the end of the line/],
    ["%x: int [Scaler] = 1", /did you mean Scalar/],
    ["%x: (int,) = 1", /two fields or more/],
    ["Construct List(1)", /needs a destination/],
    ["%x = Return 1", /takes no destination/],
    ["Branch %c ? a(1) : a //! ¶ a: (%x: int)", /only Jump passes/],
    ["Switch 1 [default => a, default => a] //! ¶ a:", /duplicate default/],
    ["#fbip", /before|between/],
    ["%x = 1 at main.ml:3", /file name/],
  ]);
  table(lines, [
    ["Fn @f() -> () //! ¶ a: ¶ Return ()", /wrong case/],
    ["fn @f() //! ¶ a: ¶ Return ()", /result type/],
    ["fn @main<T>() -> () //! ¶ a: ¶ Return ()", /cannot be generic/],
    ["fn @f() -> () ¶ %x = 1 //! ¶ Return ()", /needs a label/],
    ["fn @f() -> () ¶ start //! ¶ Return ()", /':' after a label/],
    ["fn @f() -> () ¶ #fibp //! ¶ a: ¶ Return ()", /did you mean #fbip/],
    ["%x = 1 //! ¶ Return %x", /outside any function/],
    ["extern fn @f() -> () ¶ a: //! ¶ Return ()", /has no body/],
    ["type T = struct { a: int //! ¶ fn @f(%t: T) -> () ¶ a: ¶ Return ()", /never closed/],
    ["; ModuleID = 'x' //! ¶ define i32 @main() { ¶ ret i32 0 ¶ }", /LLVM IR/],
    ["// nothing", /empty/],
  ]);
});

describe("names and control flow", () => {
  table(inFunction, [
    ["%total = 1 ¶ %x = %totl //! ¶ %y = %totl + %x", /undefined variable %totl; did you mean %total\?/],
    ["%x = %x + 1", /does not dominate/],
    ["%x = %y //! ¶ %y = 1", /does not dominate/],
    ['%x = 1 ¶ %x = "s" //! ¶ %y = %x + 1', /%x is already defined/],
    ["Jump b ¶ a: ¶ %x = 1 ¶ Jump c ¶ b: ¶ %x = 2 //! ¶ Jump a ¶ c:", /%x is already defined/],
    ["%n = 1 ¶ %n = 2", /%n is already defined/],
    ["Jump a ¶ dead: ¶ %x = 1 ¶ Jump a ¶ a: ¶ %y = %x", /cannot be reached/],
    ["%x = Invoke @add(1, 2) normal a unwind b ¶ a: ¶ Return () ¶ b: ¶ %y = %x", /normal edge only/],
    ["%x = Invoke @add(1, 2) normal a unwind a ¶ a: ¶ %y = %x", /normal edge only/],
    ["%x = Invoke @add(1, 2) normal a unwind b ¶ b: ¶ Jump a ¶ a: ¶ %y = %x", /normal edge only/],
    ["Jump finsh //! ¶ finish:", /undefined label finsh.*did you mean finish/],
    ["Jump a ¶ a: ¶ Return () ¶ a:", /label a is already defined/],
    ["Jump a ¶ a: //! ¶ %x = 1 ¶ b:", /no terminator/],
    ["Return () ¶ %x = 1", /after its block's terminator/],
    ["Jump a(1, 2) //! ¶ a: (%x: int)", /takes 1 argument, but is given 2/],
    ["Jump a(%s) //! ¶ a: (%x: int)", /must be int, but %s is str/],
    ["Branch %c ? a : a //! ¶ a: (%x: int)", /only Jump passes/],
    ["Branch %n ? a : a //! ¶ a:", /must be bool/],
    ["Switch %s [default => a] //! ¶ a:", /an integer, bool or char/],
    ["Switch %n [-1 => a, 18446744073709551615 => a] //! ¶ a:", /duplicate case/],
    ["Switch %n [18446744073709551616 => a] //! ¶ a:", /does not fit/],
    ["Switch %b [256 => a] //! ¶ a:", /does not fit in byte/],
    ["Return 1 //! ¶ a:", /must be \(\), but 1 is int/],
    ["%x = Apply @add(1, 2) [tail]", /followed by the Return/],
  ]);
});

describe("types of values", () => {
  table(inFunction, [
    ["%x = -9223372036854775809", /does not fit in int/],
    ["%x = 0x8000000000000000", /does not fit in int/],
    ["%x: byte = 256", /does not fit in byte/],
    ["%x = 1e999", /too large/],
    ["%x: int = 1.5", /declared as int, but this gives float/],
    ["%x: str = %n //! ¶ %y = %x + 1", /declared as str/],
    ["%x = %n + %r //! ¶ %y = %x + %x ¶ Apply @print(%y)", /must be int, but %r is float/],
    ["%x = %s - %s", /cannot be applied to str/],
    ["%x = %xs < %xs", /cannot be applied to \[int\]/],
    ["%x = !%n", /cannot be applied to int/],
    ["%t = Construct Tuple(%g, 1) ¶ %x = %t == %t", /holds a closure/],
    ["%x = Select %c ? %s : 1", /must be str/],
    ["%x = Construct List()", /needs a type/],

    ["%x = Construct Variant(Result.Ok)(1)", /needs a type/],
    ["%x = Construct Variant(Option.1)()", /needs a type/],
    ["%x = Apply @channel()", /needs a type/],
    ["%x: int = Apply @channel()", /gives chan<T>/],
    ["%x = Construct List(1, %s)", /argument 1 of this List must be str/],
    ["%x = Construct Map(1)", /even number/],
    ["%x = Construct Set(1.5)", /float cannot be a set's element/],
    ["%x: {[{int}]: int} = Construct Map()", /holds a set/],
    ["%x = Construct Tuple(1)", /two fields or more/],
    ["%x: [int] = Construct Set(1)", /gives a set/],
    ["%x = Construct Struct(Point)(1)", /takes 2 arguments/],
    ["%x = Construct Struct(List)(1)", /an enum, not a struct/],
    ["%x = Construct Variant(Point.0)(1, 2)", /a struct, not an enum/],
    ["%x = Construct Variant(List.Cns)(1, %l)", /did you mean Cons/],
    ["%x = Construct Variant(List.2)()", /no variant 2/],
    ["%x = Construct Variant(Lst.0)()", /undeclared type Lst; did you mean List/],
    ["%x: Shape = Construct Variant(List.Nil)()", /gives List/],
    ["%x = Project %p.2", /no field 2/],
    ["%x = Project %p.z", /no field z/],
    ["%x = Project %xs.1", /only .0/],
    ["%x = Project %m.0", /has no fields/],
    ["%x = Project %e.1", /variants disagree/],
    ["%x: int = Project %e.1", /float or str, not int/],
    ["%x = Project %e.3", /in any variant/],
    ["%x = Project %e.Circle.0", /numbered from 1/],
    ["%x = Apply @add(1)", /takes 2 arguments, but is given 1/],
    ["%x = Apply @add( //! ¶ 1, ¶ %s)", /argument 2 of @add must be int/],
    ["%x = Apply @len(%n)", /must be \[T\], \{T: U\}, \{T\} or str/],
    ["%x = Apply @push(%xs, %s)", /must be int/],
    ["%x = Apply @filter(%xs, %g)", /must be \(int\) -> bool/],
    ["%x = Apply @map(%xs, 1)", /must be \(int\) -> U/],
    ["%x = Apply @print(%xs)", /cannot be used on \[int\]/],
    ["%y = Construct List(%g) ¶ %x = Apply @sort(%y)", /cannot be used on \[\(int\) -> int\]/],
    ["%x = Apply @int(%s)", /cannot be used on str/],
    ["%x = ApplyIndirect %n()", /must be a closure/],
    ["%x = ApplyIndirect 1()", /must be a closure/],
    ["%x = ApplyIndirect %g()", /takes 1 argument/],
    ["%x = PartialApply @len(%xs)", /is a builtin/],
    ["%x = PartialApply @add(1, 2, 3)", /too many/],
    ["%x = (Cons: List)", /not a literal of type List/],
    ["%x = IsShared %l", /only allowed in a #managed/],
    ["Set %p.0 = 1", /only allowed in a #managed/],
  ]);
  table(
    (text) => inFunction(text, "#managed"),
    [
      ["RcInc %missing", /undefined variable/],
      ["RcInc %s [FatPointer]", /unknown strategy/],
      ["RcInc %s x0", /range/],
      ["burden_inc %s", /no meaning/],
      ["%x = IsShared %p", /must be a pointer/],
      ["%x = Reset %p", /must be boxed/],
      ["%x = Reuse %l Variant(List.Nil)()", /must be token/],
      ["%t = Reset %l ¶ %x = Reuse %t Tuple(1, 2)", /needs a boxed type/],
      ["Unpack %l.Cons(2: %n)", /must be List/],
      ["Set %p.x = %s", /must be int/],
      ["SetTag %e.tag = 2", /no other variant/],
      ['%k: context<List> = Apply @__open() ¶ %j = Apply @__extend(%k, %l, "1.0")', /open field/],
      ["%k: context<List> = Apply @__open() ¶ %j = Apply @__extend(%k, %l, %s)", /open field/],
    ],
  );
});

describe("declarations", () => {
  const BODY = " ¶ a: ¶ Unreachable";
  table(lines, [
    ["type T = struct { a: int } ¶ type T = enum { A }", /type T is already defined/],
    ["type T = enum { A, A }", /variant A is already defined/],
    ["type T = struct { a: int, a: int }", /field a is already defined/],
    ["type T<A, A> = struct { a: A }", /parameter A is already defined/],
    ["type T = enum {}", /at least one variant/],
    ["type int = struct { a: bool }", /built-in/],
    [`type T<A> = struct { a: Bee } //! ¶ fn @f(%t: T<str>) -> () ¶ a: ¶ %x = Project %t.a ¶ Return %x`, /undeclared/],
    [`type T<A> = struct { a: A } ¶ fn @f(%t: T) -> () //!${BODY}`, /takes 1 type argument/],
    [`type T<A> = struct { a: {A} } ¶ fn @f(%t: T<float>) -> () //!${BODY}`, /float cannot be/],
    ["type T<A> = enum { Nil, More(T<[A]>) }", /expands forever/],
    ["type T<A> = struct { f: () -> U<(A, A)> } //! ¶ type U<B> = struct { t: T<B> }", /expands forever/],
    [`fn @f(%r: range<str>) -> () //!${BODY}`, /range<int>/],
    [`fn @f(%s: String) -> () //!${BODY}`, /did you mean str\?/],
    [`fn @f() -> () ¶ a: ¶ %x: Gone = 1 //! ¶ Return () ¶ fn @g(%x: Gone) -> ()${BODY}`, /undeclared type Gone/],
    [`fn @f(%x: [<error>]) -> () //!${BODY}`, /<error>/],
    ["fn @f(%w: W<str>) -> () //! ¶ a: ¶ %x: W<int> = Construct Struct(W)(1) ¶ Return ()", /undeclared type W<str>/],
    ["fn @f(%w: W) -> () //! ¶ a: ¶ Return () ¶ dead: ¶ %x = Construct Struct(W)(1)", /undeclared type W/],
    [
      "fn @f() -> () ¶ a: ¶ %x = Construct Struct(W)(1) ¶ %y = Construct Struct(W)(true) //! ¶ Return ()",
      /must be int/,
    ],
    [`fn @f() -> ()${BODY} ¶ fn @f() -> () //!${BODY}`, /@f is already defined/],
    [`fn @f(%a: int, %a: int) -> () //!${BODY}`, /%a is already defined/],
    ["fn @f() -> ()", /no body/],
    [`fn @f() -> () [entry: b] //!${BODY}`, /undefined label b/],
    ["fn @f() -> () ¶ a: (%x: int) //! ¶ Return ()", /entry block/],
    [`fn @main(%n: int) -> () //!${BODY}`, /@main takes/],
    [`fn @main() -> str //!${BODY}`, /@main returns/],
    ["extern fn @f((int, str)) -> ()", /cannot cross/],
    [`export fn @f() -> str? //!${BODY}`, /cannot cross/],
    ["extern fn @1st() -> ()", /C identifier/],
    [`export fn @ori_rc_inc() -> () //!${BODY}`, /reserved for the runtime/],
  ]);
});

test("independent faults come in one run, in the order of the text", () => {
  const text = inFunction("Jump b ¶ a: ¶ %x = %gone ¶ Jump c ¶ b: ¶ %y = 1 + %s ¶ Jump a ¶ c:");
  const broken = lines("fn @g() -> int ¶ a: ¶ %x = = 1 ¶ %y = ? ¶ Return %x");
  const found = faults(text, broken).map(({ loc }) => `${loc.file.path}:${loc.line}:${loc.column}`);
  expect(found).toEqual(["0.arc:13:6", "0.arc:16:6", "1.arc:3:6", "1.arc:4:6"]);
});

test("an error carries the front end's position", () => {
  const [{ loc }] = faults(inFunction('%x = %gone at "main.ml":12:5'));
  expect(loc.origin).toEqual({ path: "main.ml", line: 12, column: 5 });
});
