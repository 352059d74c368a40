import { describe, expect, test } from "vitest";
import { InputError, InternalError } from "../../../src/ir/diagnostics/diagnostics.js";
import { functionNamed } from "../../../src/ir/edit.js";
import { checkModule, runPasses } from "../../../src/pipeline.js";
import { verifyOwnership } from "../../../src/verify/ownership/ownership.js";
import { managed, read, repeated } from "../../support/managed.js";

const PRELUDE = `
type List = enum { Nil, Cons(str, List) }
${managed("take(%s: str [own]) -> ()", "RcDec %s; Return ()")}
${managed("peek(%s: str [borrow]) -> ()", "Return ()")}
${managed("both(%a: str [own], %b: str [borrow]) -> ()", "RcDec %a; Return ()")}
${managed("eat(%a: List [own], %b: str [borrow]) -> ()", "RcDec %a; Return ()")}`;

function faultsOf(params: string, body: string, result = "()") {
  const module = read(managed(`f(${params}) -> ${result}`, body) + PRELUDE);
  try {
    checkModule(module);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.diagnostics;
    throw error;
  }
}

const OWN = "%s: str [own]";
const LENT = "%s: str [borrow]";
const LIST = "%xs: List [own]";
const HEAD = "%h = Project %xs.Cons.1";
const CHOICE = "%a: str [own], %b: str [own], %c: bool";

describe("refuses", () => {
  test.each([
    ["a leaked parameter", OWN, "Return ()", /leak: %s/],
    ["a leaked result", "", "%s = Apply @str(1); Return ()", /leak: %s/],
    ["a leaked increment", LENT, "RcInc %s x2; RcDec %s; Return ()", /leak: %s still has 1 reference/],
    ["a leaked token", LIST, "%t = Reset %xs; Return ()", /leak: %t/],
    ["a leak on one branch", `${OWN}, %c: bool`, "Branch %c ? a : b; a:; RcDec %s; Return (); b:; Return ()", /leak/],
    [
      "a leak on unwinding",
      OWN,
      "%r = Invoke @peek(%s) normal a unwind b; a:; RcDec %s; Return (); b:; Resume",
      /leak/,
    ],
    ["a leak at a tail call", OWN, "%r = Apply @peek(%s) [tail]; Return %r", /leak: %s .* tail call/],
    ["a double release", OWN, "RcDec %s; RcDec %s; Return ()", /double release: %s/],
    ["a double release through an alias", OWN, "%t = %s; RcDec %t; RcDec %s; Return ()", /double release/],
    ["a release after a move", OWN, "Apply @take(%s); RcDec %s; Return ()", /double release/],
    ["one reference stored twice", OWN, "%p = Construct Tuple(%s, %s); RcDec %p; Return ()", /double release/],
    [
      "a release on unwinding of what the callee took",
      OWN,
      "%r = Invoke @take(%s) normal a unwind b; a:; Return (); b:; RcDec %s; Resume",
      /double/,
    ],
    ["a release of a loan", LENT, "RcDec %s; Return ()", /only borrowed/],
    ["a release of a projection", LIST, `${HEAD}; RcDec %h; RcDec %xs; Return ()`, /%h .* only borrowed/],
    [
      "a loan passed to an owned block parameter",
      LENT,
      "Jump a(%s); a: (%t: str); RcDec %t; Return ()",
      /only borrowed/,
    ],
    ["a use after release", OWN, "RcDec %s; Apply @print(%s); Return ()", /use after release: %s/],
    ["an increment after release", OWN, "RcDec %s; RcInc %s; RcDec %s; Return ()", /use after release/],
    ["a field read after its parent is gone", LIST, `${HEAD}; RcDec %xs; Apply @print(%h); Return ()`, /release: %h/],
    [
      "an element read after its list is updated",
      "%xs: [str] [own]",
      "%h = Apply @__peek(%xs, 0); %ys = Apply @reverse(%xs); Apply @print(%h); RcDec %ys; Return ()",
      /release: %h/,
    ],
    [
      "a choice read after either side is gone",
      CHOICE,
      "%s = Select %c ? %a : %b; Apply @print(%s); RcDec %b; Apply @print(%s); RcDec %a; Return ()",
      /release: %s/,
    ],
    ["a value lent and consumed at once", OWN, "Apply @both(%s, %s); Return ()", /%s is lent to a call/],
    [
      "a part lent while the whole is consumed",
      LIST,
      `${HEAD}; %r = Invoke @eat(%xs, %h) normal a unwind b; a:; Return (); b:; Resume`,
      /%h is lent .* %xs/,
    ],
    [
      "unequal counts at a join",
      `${OWN}, %c: bool`,
      "Branch %c ? b : a; a:; RcInc %s; Jump b; b:; RcDec %s; Return ()",
      /unbalanced paths: %s/,
    ],
    [
      "different values held at a join",
      CHOICE,
      "Branch %c ? a : b; a:; RcDec %a; Jump m; b:; RcDec %b; Jump m; m:; RcDec %b; Return ()",
      /unbalanced paths/,
    ],
    [
      "unequal counts at a panic",
      `${OWN}, %c: bool`,
      'Branch %c ? a : b; a:; RcDec %s; Jump b; b:; Apply @panic("no"); Unreachable',
      /unbalanced/,
    ],
    ["a count that grows round a loop", LENT, "Jump a; a:; RcInc %s; Jump a", /unbalanced loop: %s/],
    ["a count that grows round the entry", LENT, "RcInc %s; Jump start", /unbalanced loop/],
    [
      "an argument that is no part of its lender",
      `${OWN}, ${LIST}`,
      "Jump a(%s); a: (%t: str [borrow %xs]); RcDec %s; RcDec %xs; Return ()",
      /%t borrows from %xs/,
    ],
    [
      "an owned argument said to be the caller's",
      OWN,
      "Jump a(%s); a: (%t: str [borrow]); RcDec %s; Return ()",
      /borrows from the caller/,
    ],
    [
      "a block parameter read after its lender is gone",
      OWN,
      "Jump a(%s); a: (%t: str [borrow %s]); RcDec %s; Apply @print(%t); Return ()",
      /release: %t/,
    ],
    [
      "a kept value that is not the field",
      `${LIST}, ${LENT}`,
      "Unpack %xs.Cons(1: %s); RcDec %s; Return ()",
      /not a Project/,
    ],
    ["a shared token", LIST, "%t = Reset %xs; RcInc %t; RcDec %t; RcDec %t; Return ()", /cannot be shared/],
    [
      "a closure that borrows an owned value",
      OWN,
      "%f = PartialApply @peek(%s [borrow]); RcDec %s; RcDec %f; Return ()",
      /could outlive/,
    ],
    [
      "a borrowing closure that is stored",
      LENT,
      "%f = PartialApply @peek(%s [borrow]); %l = Construct List(%f); RcDec %l; Return ()",
      /only be called/,
    ],
    ["a Set of a loan", "%p: (str, int) [borrow]", "Set %p.1 = 2; Return ()", /holds no reference/],
    ["a Set of a value into itself", LIST, "RcInc %xs; Set %xs.Cons.2 = %xs; RcDec %xs; Return ()", /contain itself/],
  ])("%s", (_, params, body, message) => {
    expect(faultsOf(params, body).map((fault) => fault.message)).toEqual([expect.stringMatching(message)]);
  });

  test("a returned loan", () => {
    expect(faultsOf(LENT, "Return %s", "str")[0].message).toMatch(/%s is returned, but it is only borrowed/);
  });

  test("with the place of the fault and of its cause", () => {
    const [fault] = faultsOf(LIST, `${HEAD}; RcDec %xs; Apply @print(%h); Return ()`);
    expect([fault.loc.line, fault.notes?.[0].loc.line]).toEqual([6, 5]);
  });
});

describe("accepts", () => {
  test.each([
    ["a field that was retained first", LIST, `${HEAD}; RcInc %h; RcDec %xs; Apply @take(%h); Return ()`],
    ["a field that Unpack keeps", LIST, `${HEAD}; Unpack %xs.Cons(1: %h); Apply @take(%h); Return ()`],
    [
      "a part whose grandparent is held",
      LIST,
      "%t = Project %xs.Cons.2; %h = Project %t.Cons.1; Apply @print(%h); RcDec %xs; Return ()",
    ],
    ["a second count for a value lent and consumed", OWN, "RcInc %s; Apply @both(%s, %s); RcDec %s; Return ()"],
    [
      "an update while a further count is held",
      "%xs: [str] [own]",
      "%h = Apply @__peek(%xs, 0); RcInc %xs; %ys = Apply @reverse(%xs); Apply @print(%h); RcDec %ys; RcDec %xs; Return ()",
    ],
    ["anything held at Unreachable", `${OWN}, %c: bool`, "Branch %c ? a : b; a:; RcInc %s; Jump b; b:; Unreachable"],
    ["a loop with no exit", OWN, "Jump a; a:; Apply @print(%s); Jump a"],
    [
      "a cursor that borrows from its list",
      LIST,
      "Jump a(%xs); a: (%at: List [borrow %xs]); %t = Project %at.Cons.2; Jump a(%t)",
    ],
    [
      "a closure that borrows what the caller lends",
      LENT,
      "%f = PartialApply @peek(%s [borrow]); ApplyIndirect %f(); RcDec %f; Return ()",
    ],
    ["any counts on a literal", "", '%s = "text"; RcDec %s; RcDec %s; Apply @print(%s); Return ()'],
    ["a wrong strategy", OWN, "RcDec %s [Closure]; Return ()"],
  ])("%s", (_, params, body) => {
    expect(faultsOf(params, body)).toEqual([]);
  });

  const MANY = 20_000;

  test("a long chain of projections", () => {
    const chain = repeated(MANY, (i) => `%x${i + 1} = Project %x${i}.Cons.2`);
    expect(faultsOf("%x0: List [own]", `${chain}; RcDec %x0; Return ()`)).toEqual([]);
    expect(faultsOf("%x0: List [own]", `${chain}; RcDec %x0; %n = Project %x${MANY}.0; Return ()`)).toHaveLength(1);
  });

  test("many values held over many joins", () => {
    const made = repeated(2000, (i) => `%s${i} = Apply @str(${i})`);
    const joins = repeated(MANY / 2, (i) => `Branch %c ? a${i} : b${i}; a${i}:; Jump b${i}; b${i}:`);
    expect(faultsOf("%c: bool", `${made};${joins};${repeated(2000, (i) => `RcDec %s${i}`)}; Return ()`)).toEqual([]);
  });
});

describe("a fault planted in the compiler's own counts is an internal error", () => {
  function counted() {
    const module = read(`
      extern fn @look(str [borrow]) -> ()
      fn @main() -> ()
        start:
          %s = Apply @str(1)
          Apply @look(%s)
          Return ()`);
    runPasses(module, ["verify"]);
    const { instrs } = functionNamed(module, "main").blocks[0];
    expect(instrs.map((instr) => instr.op)).toEqual(["builtin", "call", "dec"]);
    return { module, instrs };
  }
  type Instrs = ReturnType<typeof counted>["instrs"];

  test.each<[string, (instrs: Instrs) => unknown, RegExp]>([
    ["leak", (instrs) => instrs.pop(), /leak/],
    ["double release", (instrs) => instrs.push(instrs[2]), /double release/],
    ["use after release", (instrs) => instrs.push(instrs[1]), /use after release/],
    ["wrong strategy", (instrs) => Object.assign(instrs[2], { strategy: "Closure" }), /counted as Closure/],
    ["wrong passing", (instrs) => instrs.pop() && Object.assign(instrs[1], { passing: ["own"] }), /takes \[borrow\]/],
  ])("%s", (_, plant, message) => {
    const { module, instrs } = counted();
    plant(instrs);
    expect(() => verifyOwnership(module)).toThrow(InternalError);
    expect(() => verifyOwnership(module)).toThrow(message);
  });
});
