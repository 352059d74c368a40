/** The interpreter runs the same library as compiled code does, so the library is held to JavaScript's own methods. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { type FunctionBuilder, interpret, literals, ModuleBuilder, type Operand, types } from "../../../src/index.js";

const { int, bool, str, unit, list } = types;

/** Each claim is a builtin's result, and the value that it must have. */
function expectClaims(
  claims: (fn: FunctionBuilder, module: ModuleBuilder) => Record<string, [Operand, Operand]>,
): void {
  const module = new ModuleBuilder();
  const fn = module.function("main", {}, unit);
  for (const [name, [actual, expected]] of Object.entries(claims(fn, module))) {
    fn.if(fn.binary(actual, "!=", expected), () => fn.call("print", [name]));
  }
  fn.return();
  expect(interpret(module)).toEqual({ ok: true, exitCode: 0, stdout: "", stderr: "" });
}

const small = fc.integer({ min: -3, max: 6 });
const RUNS = { numRuns: 30 };

const optionOf = (fn: FunctionBuilder, value: number | undefined) =>
  fn.variant(types.option(int), value === undefined ? "None" : "Some", value === undefined ? [] : [value]);

test("on lists", () => {
  const property = fc.property(fc.array(small, { maxLength: 5 }), small, (xs, n) =>
    expectClaims((fn, module) => {
      const ints = (values: number[]) => fn.list(values, list(int));
      const call = (name: string, ...args: Operand[]) => fn.call(name, [ints(xs), ...args]);
      const text = module.function("text", { x: int }, str);
      text.return(text.call("str", [text.params.x]));
      const above = module.function("above", { n: int, x: int }, bool);
      above.return(above.binary(above.params.x, ">", above.params.n));
      const digit = module.function("digit", { sum: int, x: int }, int);
      digit.return(digit.binary(digit.binary(digit.params.sum, "*", 10), "+", digit.params.x));
      return {
        is_empty: [call("is_empty"), xs.length === 0],
        first: [call("first"), optionOf(fn, xs.at(0))],
        last: [call("last"), optionOf(fn, xs.at(-1))],
        contains: [call("contains", n), xs.includes(n)],
        prepend: [call("prepend", n), ints([n, ...xs])],
        take: [call("take", n), ints(xs.filter((_, index) => index < n))],
        skip: [call("skip", n), ints(xs.filter((_, index) => index >= n))],
        map: [call("map", fn.closure(text)), fn.list(xs.map(String), list(str))],
        filter: [call("filter", fn.closure(above, [n])), ints(xs.filter((x) => x > n))],
        fold: [call("fold", n, fn.closure(digit)), xs.reduce((sum, x) => sum * 10 + x, n)],
      };
    }),
  );
  fc.assert(property, RUNS);
});

test("on maps and sets, with a gap where a key was removed", () => {
  const property = fc.property(fc.array(fc.tuple(small, small), { maxLength: 6 }), small, small, (pairs, gone, key) =>
    expectClaims((fn) => {
      const model = new Map(pairs);
      model.delete(gone);
      const map = fn.call("remove", [fn.map(pairs, types.map(int, int)), gone]);
      const set = fn.call("remove", [
        fn.set(
          pairs.map(([first]) => first),
          types.set(int),
        ),
        gone,
      ]);
      const keys = fn.list([...model.keys()], list(int));
      const entries = [...model].map((entry) => fn.tuple(entry));
      return {
        "is_empty of a map": [fn.call("is_empty", [map]), model.size === 0],
        "is_empty of a set": [fn.call("is_empty", [set]), model.size === 0],
        get: [fn.call("get", [map, key]), optionOf(fn, model.get(key))],
        __index: [fn.call("__index", [map, key]), optionOf(fn, model.get(key))],
        keys: [fn.call("keys", [map]), keys],
        values: [fn.call("values", [map]), fn.list([...model.values()], list(int))],
        entries: [fn.call("entries", [map]), fn.list(entries, list(types.tuple([int, int])))],
        to_list: [fn.call("to_list", [set]), keys],
      };
    }),
  );
  fc.assert(property, RUNS);
});

test("on strings", () => {
  const character = fc.constantFrom("a", "b", "é", "😀");
  const parts = fc.string({ unit: character, minLength: 1, maxLength: 2 });
  const property = fc.property(
    fc.string({ unit: character }),
    parts,
    fc.array(parts, { maxLength: 3 }),
    (text, part, words) =>
      expectClaims((fn) => ({
        is_empty: [fn.call("is_empty", [text]), text === ""],
        contains: [fn.call("contains", [text, part]), text.includes(part)],
        "contains nothing": [fn.call("contains", [text, ""]), true],
        split: [fn.call("split", [text, part]), fn.list(text.split(part))],
        join: [fn.call("join", [fn.list(words, list(str)), text]), words.join(text)],
        chars: [fn.call("chars", [text]), fn.list([...text].map(literals.char), list(types.char))],
      })),
  );
  fc.assert(property, RUNS);
});
