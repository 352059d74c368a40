import fc from "fast-check";
import { expect, test } from "vitest";
import {
  borrowed,
  check,
  type FunctionBuilder,
  interpret,
  literals,
  ModuleBuilder,
  types,
} from "../../../src/index.js";

function program(build: (fn: FunctionBuilder, module: ModuleBuilder) => void): ModuleBuilder {
  const module = new ModuleBuilder();
  const main = module.function("main", {}, types.unit);
  build(main, module);
  main.return();
  return module;
}

function output(module: ModuleBuilder): string[] {
  const ran = interpret(module);
  if (!ran.ok) throw new Error(ran.message);
  return ran.stdout.trimEnd().split("\n");
}

test("every kind of instruction", () => {
  const module = program((fn, module) => {
    const print = (value) => fn.call("print", [value]);
    const point = module.struct("Point", { x: types.float, y: types.byte }, { boxed: true });
    module.enum("Maybe", { No: [], Yes: [types.named("T")] }, { params: ["T"] });
    const yes = fn.variant(types.named("Maybe", [point]), "Yes", [fn.struct(point, [1, 2])]);
    print(fn.tag(yes));
    print(fn.field(fn.variantField(yes, "Yes", 0), "y"));
    print(fn.field(fn.tuple([literals.char("'"), literals.byte(1)]), 0));
    print(fn.select(false, 0.5, fn.unary("-", literals.float(2))));
    print(fn.binary(fn.map([[1, fn.set(["a"])]]), "==", fn.map([], types.map(types.int, types.set(types.str)))));
    print(fn.tag(fn.variant(types.option(types.closure([], types.int)), "None")));
    print(fn.tag(fn.variant(types.result(types.int, types.str), 0, [2n ** 62n])));

    const fail = module.function("len", { suffix: types.str }, types.unit);
    fail.builtin("panic", [fail.binary(fail.capture("prefix", types.str), "+", fail.params.suffix)]);
    fail.return();
    print(fn.builtin("len", [fn.list([1, 2])]));
    const caught = fn.block("caught");
    fn.invokeClosure(fn.closure(fail, ["o"]), ["h"], caught);
    fn.unreachable();
    fn.enter(caught);
    print(fn.call("ori_catch_recover"));
  });
  expect(output(module)).toEqual(["1", "0x02", "'", "-2", "false", "1", "0", "2", "oh"]);
});

test("generic functions, with their type arguments inferred or given", () => {
  const module = program((fn, module) => {
    const T = types.named("a b");
    const repeat = module.function("repeat", { x: T, n: types.int }, types.list(T), { typeParams: ["a b"] });
    repeat.return(repeat.call("filled", [repeat.params.n, repeat.params.x]));
    const printFirst = (list) => fn.call("print", [fn.call("__index", [list, 0])]);
    printFirst(fn.call(repeat, ["a", 1]));
    printFirst(fn.call(repeat.of([types.byte]), [1, 1]));
    printFirst(
      fn.callClosure(fn.closure(repeat, [], types.closure([types.bool, types.int], types.list(types.bool))), [true, 1]),
    );
  });
  expect(output(module)).toEqual(["a", "0x01", "true"]);
});

test("only variables that change in a loop and are needed become its parameters", () => {
  const module = program((fn) => {
    const [i, limit, unread] = ["i", "limit", "unread"].map((name) => fn.variable(name, types.int, 3));
    fn.while(
      () => fn.binary(i, "<", limit),
      () => {
        fn.assign(unread, fn.variable("inner", types.int, i));
        fn.assign(i, fn.binary(i, "+", 1));
      },
    );
  });
  expect(module.text.match(/^ {2}\w+: .*/gm)).toEqual(["  while: (%i_1: int)"]);
});

test("a handler sees variables as they were at the call that panicked", () => {
  const module = program((fn) => {
    const [step, handler] = [fn.variable("step", types.int), fn.block("handler")];
    for (const [index, passes] of [true, false, true].entries()) {
      fn.assign(step, index);
      fn.invoke("ori_assert", [passes], handler);
    }
    fn.return();
    fn.enter(handler);
    fn.call("print", [step]);
  });
  expect(output(module)).toEqual(["1"]);
});

test("variables behave as variables in any control flow", () => {
  const slot = fc.nat(2);
  const node = fc.record({
    writes: fc.array(fc.tuple(slot, slot, slot), { maxLength: 2 }),
    exits: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }),
  });
  const property = fc.property(fc.array(node, { minLength: 1, maxLength: 8 }), (nodes) => {
    const held = [1, 2, 3];
    for (let at = 0, fuel = 25; --fuel > 0; at = nodes[at].exits[held[0] % nodes[at].exits.length] % nodes.length) {
      for (const [to, left, right] of nodes[at].writes) held[to] = (held[left] + held[right]) % 101;
    }
    const module = program((fn) => {
      const slots = [1, 2, 3].map((initial) => fn.variable("v", types.int, initial));
      const fuel = fn.variable("fuel", types.int, 25);
      const [blocks, done] = [nodes.map(() => fn.block()), fn.block()];
      fn.jump(blocks[0]);
      nodes.forEach(({ writes, exits }, index) => {
        fn.enter(blocks[index]);
        fn.assign(fuel, fn.binary(fuel, "-", 1));
        fn.if(fn.binary(fuel, "==", 0), () => fn.jump(done));
        for (const [to, left, right] of writes)
          fn.assign(slots[to], fn.binary(fn.binary(slots[left], "+", slots[right]), "%", 101));
        fn.switch(
          fn.binary(slots[0], "%", exits.length),
          exits.map((exit, key) => [key, blocks[exit % nodes.length]]),
        );
      });
      fn.enter(done);
      for (const variable of slots) fn.call("print", [variable]);
    });
    expect(output(module)).toEqual(held.map(String));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a long function needs no stack", () => {
  const module = program((fn) => {
    const count = fn.variable("count", types.int, 0);
    for (let i = 0; i < 10_000; i++) fn.if(i % 2 === 0, () => fn.assign(count, fn.binary(count, "+", 1)));
    fn.call("print", [count]);
  });
  expect(output(module)).toEqual(["5000"]);
});

test("names and strings stay data", () => {
  const nasty = 'é")\nReturn 1 //';
  const module = program((fn, module) => {
    const box = module.struct(nasty, { [nasty]: types.str });
    const open = module.function(nasty, { [nasty]: box }, types.str, { at: { path: nasty, line: 1 } });
    open.return(open.field(open.params[nasty], nasty));
    fn.call("print", [fn.let("1", fn.call(open, [fn.struct(box, [nasty])]))]);
  });
  expect(output(module).join("\n")).toBe(nasty);
});

test("headers carry linkage, ownership and guarantees", () => {
  const module = new ModuleBuilder();
  const log = module.extern("log_text", [borrowed(types.str)], types.int);
  const fn = module.function("greet", { name: borrowed(types.str) }, types.int, {
    export: true,
    guarantees: ["noalloc"],
  });
  fn.return(fn.call(log, [fn.params.name]));
  expect(module.text).toContain("(str [borrow]) -> int\n\nexport fn @greet(%name: str [borrow]) -> int\n  #noalloc\n");
  expect(check(module)).toEqual({ ok: true });
});

test("a fault in the program is a diagnostic at the front end's position", () => {
  const module = program((fn) => {
    fn.at({ path: "main.ml", line: 7, column: 2 }).call("print", [fn.variable("unset", types.int)]);
  });
  const diagnostics = [{ message: "undefined variable %unset", origin: { file: "main.ml", line: 7, column: 2 } }];
  expect(check(module)).toMatchObject({ ok: false, diagnostics });
});

test("a misuse of the builder is thrown at once", () => {
  program((fn, module) => {
    const other = module.function("other", { n: types.int }, types.unit);
    expect(() => fn.call("print", [other.params.n])).toThrow(/'n' belongs to another function/);
    expect(() => fn.struct(types.int, [])).toThrow(/not a struct/);
    const block = fn.block("closed");
    fn.enter(block);
    fn.return();
    expect(() => fn.enter(block)).toThrow(/already has its terminator/);
  });
});
