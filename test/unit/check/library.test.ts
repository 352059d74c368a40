/** The library's files, and the rules by which a call finds a function in them. */
import { describe, expect, test } from "vitest";
import { checkBody } from "../../../src/check/body/body.js";
import { flowOf } from "../../../src/check/body/flow.js";
import { Template } from "../../../src/check/generics/template.js";
import type { Deriver } from "../../../src/check/library/library.js";
import { checkProgram, declareProgram } from "../../../src/check/program.js";
import { opaqueArguments } from "../../../src/check/signatures.js";
import { LIBRARY, LibraryFiles } from "../../../src/input/library.js";
import { interpret } from "../../../src/interp/interpret.js";
import { Reporter } from "../../../src/ir/diagnostics/reporter.js";
import { forEachBody, forEachInstr } from "../../../src/ir/edit.js";
import type { Module } from "../../../src/ir/ir.js";
import { printModule } from "../../../src/ir/print/print.js";
import { compileModule, runPasses } from "../../../src/pipeline.js";
import { formatSource } from "../../../src/syntax/format.js";
import { parseFile } from "../../../src/syntax/parser.js";
import { faults, faultsIn, lines } from "../../support/reading.js";

/** Checks every item, with type parameters opaque. */
function faultsOf(library: LibraryFiles): string[] {
  const reporter = new Reporter([]);
  const found = faultsIn(() => {
    const program = declareProgram([], [], library, reporter);
    for (const name of library.items.types.keys()) {
      const declaration = library.typeNamed(name) ?? expect.fail(name);
      program.types.instantiate(
        declaration,
        declaration.params.map(() => program.types.table.int),
        declaration.loc,
      );
    }
    for (const name of library.items.functions.keys()) {
      const headers = new Set<string>();
      for (const { syntax, fn, params } of program.library.functionsNamed(name, true)) {
        const header = [...params, fn.result].map((type) => type.id).join();
        if (headers.has(header)) reporter.report(fn.loc, "another function has this header");
        headers.add(header);
        const flow = flowOf(syntax, reporter);
        const setting = { typeArgs: opaqueArguments(syntax, program.types), recording: new Template(syntax) };
        if (flow) checkBody(program, { ...fn, vars: fn.vars.slice() }, syntax, flow, setting);
      }
    }
    program.types.finish(false);
    reporter.throwIfFailed();
  });
  return found.map(({ loc, message }) => `${loc.file.path}:${loc.line}: ${message}`);
}

const fn = (header: string, ...body: string[]) => `${lines([header, "start:", ...body].join(" ¶ "))}\n`;
const main = (...body: string[]) => fn("fn @main() -> ()", ...body, "Return ()");
const libraryOf = (text: string, ...derivers: Deriver[]) =>
  new LibraryFiles(() => [{ path: "lib.arc", text }], derivers);

function readWith(library: LibraryFiles, text: string): Module {
  const file = { path: "main.arc", text };
  const reporter = new Reporter([file]);
  const module = checkProgram([parseFile(file, reporter)], library, reporter);
  reporter.throwIfFailed();
  return module;
}

function run(module: Module): string {
  let output = "";
  const write = (text: string) => {
    output += text;
  };
  interpret(module, { args: [], readLine: () => undefined, writeOut: write, writeErr: write });
  return output.trimEnd().replaceAll("\n", " ");
}

/** What it prints: as read, lowered, and read back from the dump of each. */
function outputOf(library: LibraryFiles, text: string): string {
  const [module, lowered] = [readWith(library, text), readWith(library, text)];
  runPasses(lowered, ["lower"], { verifyEach: true });
  const dumps = [module, lowered].map((each) => readWith(library, printModule(each)));
  const [first, ...others] = [module, lowered, ...dumps].map(run);
  expect(others).toEqual([first, first, first]);
  return first;
}

describe("the shipped library", () => {
  test("every function and type is well formed, used or not", () => {
    expect(faultsOf(LIBRARY)).toEqual([]);
    const broken = libraryOf(fn("fn @f<T>(%x: T) -> T", "Return %x") + fn("fn @g<T>(%x: T) -> str", "Return %x"));
    expect(faultsOf(broken)).toEqual([expect.stringMatching(/^lib.arc:6: type mismatch/)]);
  });

  test("its files are formatted, so that every item is found", () => {
    const files = new Set([...LIBRARY.items.functions.values()].flat().map(({ file }) => file));
    for (const file of files) expect(formatSource({ ...file, library: true })).toBe(file.text);
  });

  test("a fault is the call's, and names nothing of the library's", () => {
    const text = main("%f = PartialApply @main()", "%fs = Construct List(%f)", "%c = Apply @contains(%fs, %f)");
    expect(faults(text)).toMatchObject([
      {
        loc: { line: 5 },
        message: expect.stringMatching(/^@contains cannot be used on \[\(\) -> \(\)\]: [^%]*closure$/),
      },
    ]);
    const twice = text.replace("Return", "%d = Apply @contains(%fs, %f)\nReturn");
    expect(faults(twice).map(({ loc }) => loc.line)).toEqual([5, 6]);
    expect(faults(main('%xs = Apply @chrs("a")'))).toMatchObject([{ hint: "did you mean @chars?" }]);
    expect(faults(main("%f = PartialApply @chars()"))).toMatchObject([{ message: expect.stringMatching(/a builtin/) }]);
  });
});

test("the files are not opened for a program that needs none, and only what is named is parsed", () => {
  const unopened = new LibraryFiles(() => expect.fail("opened"), []);
  expect(outputOf(unopened, main('%n = Apply @len("ab")', "Apply @print(%n)"))).toBe("2");
  const library = libraryOf(`${fn("fn @one() -> int", "Return 1")}fn @broken(((\n`);
  expect(outputOf(library, main("%n = Apply @one()", "Apply @print(%n)"))).toBe("1");
});

test("a call means the row, or else the function that fits its destination and its operands most closely", () => {
  const says = (header: string, text: string) => fn(`fn ${header} -> ()`, `Apply @print("${text}")`, "Return ()");
  const library = libraryOf(
    says("@which<T>(%x: T)", "any") +
      says("@which<T>(%x: [T])", "list") +
      says("@which(%x: [int])", "ints") +
      says("@which(%x: float)", "float") +
      says("@print<T>(%x: [T])", "elements") +
      says("@print(%x: int)", "unseen") +
      fn("fn @zero() -> int", "Return 0") +
      fn("fn @zero() -> bool", "Return false") +
      fn("fn @inside<T>(%x: T) -> ()", "%u: () = Apply @which(%x)", "Return %u"),
  );
  const lists = ["%ns = Construct List(1)", '%ss = Construct List("a")'];
  const calls = ["which(%ns)", "which(%ss)", "which(1.5)", "which(1)", "print(%ns)", "print(7)", "inside(%ss)"];
  const text = main(...lists, ...calls.map((call) => `Apply @${call}`), "%z: bool = Apply @zero()", "Apply @print(%z)");
  expect(outputOf(library, text)).toBe("ints list float any elements 7 list false");
});

test("a generic body may leave the choice to its instances, if the builtin works on numbers", () => {
  const library = libraryOf(
    fn("fn @kind(%x: int) -> str", 'Return "int"') + fn("fn @kind(%x: bool) -> str", 'Return "bool"'),
  );
  const show = fn("fn @show<T>(%x: T) -> ()", "%s = Apply @kind(%x)", "Apply @print(%s)", "Return ()");
  expect(outputOf(library, show + main("Apply @show(1)", "Apply @show(true)"))).toBe("int bool");
  expect(faultsIn(() => readWith(library, show + main("Apply @show(1.5)")))).toMatchObject([
    { loc: { line: 3 }, message: expect.stringMatching(/^in @show<float>: .*must be int or bool/) },
  ]);
});

test("a program's names come first for it, and the library never sees them", () => {
  const library = libraryOf(
    `type Box<T> = struct { value: T }\n${fn("internal fn @helper() -> int", "Return 1")}` +
      fn("fn @boxed() -> Box<int>", "%n = Apply @helper()", "%b = Construct Struct(Box)(%n)", "Return %b"),
  );
  const uses = [
    "%b: #Box<int> = Apply @boxed()",
    "%n = Project %b.value",
    "%c = Construct Struct(#Box)(%n)",
    "%same = %b == %c",
    "Apply @print(%same)",
  ];
  const own = [
    "%m = Apply @helper()",
    "%o = Construct Struct(Box)(%m, %n)",
    "%k = Project %o.0",
    "Apply @print(%k)",
    "Apply @print(%n)",
  ];
  const helper = fn("fn @helper() -> int", "Return 2");
  expect(outputOf(library, helper + main(...uses, ...own))).toBe("true 2 1");
  expect(outputOf(library, `type Box = struct { a: int, b: int }\n${helper}${main(...uses, ...own)}`)).toBe("true 2 1");
  expect(outputOf(library, main(...uses).replace("#Box<", "Box<"))).toBe("true");
  expect(faultsIn(() => readWith(library, main("%n = Apply @helper()")))).toMatchObject([
    { message: "unknown function @helper" },
  ]);
});

test("a function can be derived for one type, and call the program's", () => {
  const text = fn("fn @head<S>(%s: S) -> int", "%x = Project %s.0", "%y = Apply @method(%x)", "Return %y");
  const library = libraryOf("", ({ name, args }) =>
    name === "head" ? { text, typeArgs: args, calls: { method: "double" } } : undefined,
  );
  const double = fn("fn @double(%n: int) -> int", "%m = %n + %n", "Return %m");
  expect(
    outputOf(library, double + main("%p = Construct Tuple(4, true)", "%n = Apply @head(%p)", "Apply @print(%n)")),
  ).toBe("8");
});

describe("lowering", () => {
  const library = libraryOf(
    fn("internal fn @add(%a: int, %b: int) -> int", "%secret = %a + %b", "Return %secret") +
      fn("fn @adder(%a: int) -> (int) -> int", "%secret = PartialApply @add(%a)", "Return %secret") +
      fn(
        "fn @sum(%n: int) -> int",
        "Switch %n [0 => end, default => on]",
        "end:",
        "Return 0",
        "on:",
        "%m = %n - 1",
        "%rest = Apply @sum(%m)",
        "%secret = Apply @add(%n, %rest)",
        "Return %secret",
      ) +
      fn("fn @cold(%n: int) -> int ¶ #shared", "%secret = Apply @add(%n, 1)", "Return %secret") +
      fn("fn @stop() -> ()", "Unreachable"),
  );
  const calls = [
    "%f = Apply @adder(1)",
    "%g = Apply @adder(2)",
    "%a = Apply @sum(3)",
    "%b = Apply @sum(%a)",
    "%c = Apply @cold(%b)",
    "%d = Apply @cold(%c)",
  ];
  const text = main(...calls, "%x = ApplyIndirect %f(%d)", "%y = ApplyIndirect %g(%x)", "Apply @print(%y)");

  test("each use has a copy at its own place, but for recursive and shared functions", () => {
    expect(outputOf(library, text)).toBe("26");
    const module = readWith(library, text);
    runPasses(module, ["lower"]);
    expect([...module.functions.values()].map(({ loc }) => loc.line)).toEqual([1, 3, 4, 5, 7]);
    forEachBody(module, (each) => forEachInstr(each, ({ loc }) => expect(loc.file.path).toBe("main.arc")));
    expect(printModule(module)).not.toContain("secret");
    expect(compileModule(readWith(library, text), { debugInfo: true, optimize: false }).llvm).not.toContain("lib.arc");
  });

  test("the interpreter gives the call as the place of a fault", () => {
    expect(run(readWith(library, main("Apply @stop()")))).toContain("at main.arc:3:");
  });

  test("copies do not double with each level of calls", () => {
    const level = (n: number) => fn(`fn @f${n}() -> ()`, `Apply @f${n + 1}()`, `Apply @f${n + 1}()`, "Return ()");
    const levels =
      Array.from({ length: 40 }, (_, n) => level(n)).join("") + fn("fn @f40() -> ()", "Apply @print(1)", "Return ()");
    const module = readWith(libraryOf(levels), main("Apply @f0()"));
    runPasses(module, ["lower"]);
    expect(printModule(module).split("\n").length).toBeLessThan(3000);
  });
});
