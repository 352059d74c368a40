import fc from "fast-check";
import { expect, test } from "vitest";
import { printModule } from "../../../src/ir/print/print.js";
import { runPasses } from "../../../src/pipeline.js";
import { verifyWritten } from "../../../src/verify/ownership/ownership.js";
import { managed, read, repeated } from "../../support/managed.js";

const CALLEES = managed("take(%s: str [own]) -> ()", "RcDec %s; Return ()");

function after(pass: string, params: string, body: string) {
  const module = read(managed(`f(${params}) -> ()`, `${body}; Return ()`) + CALLEES);
  const { totals, functions } = runPasses(module, [pass], { verifyEach: true });
  verifyWritten(module);
  return { totals, functions, text: printModule(module) };
}

test.each([1, 2, 3, 10])("a nest of depth %i keeps its outermost pair", (depth) => {
  const body = `${repeated(depth, () => "RcInc %s")}; Apply @print(%s); ${repeated(depth, () => "RcDec %s")}`;
  const { totals, functions } = after("knownsafe", "%s: str [borrow]", body);
  expect(totals.knownsafe_pairs_eliminated).toBe(depth - 1);
  expect(functions.get("take")).toEqual({ knownsafe_pairs_eliminated: 0 });
});

test("a barrier deep in nested loops reaches the pair at the top of the outer one", () => {
  const loops = (inner: string) =>
    `RcInc %s; Jump h0; h0:; RcInc %s; RcDec %s; Jump h1; ${repeated(12, (i) => `h${i + 1}:; Jump h${i + 2}`)}; h13:; ${inner};
     ${repeated(13, (i) => `Branch %c ? h${12 - i} : e${i}; e${i}:`)}; RcDec %s`;
  const pairs = (inner: string) =>
    after("knownsafe", "%s: str [borrow], %c: bool", loops(inner)).totals.knownsafe_pairs_eliminated;
  expect(pairs("Apply @print(%s)")).toBe(1);
  expect(pairs("RcInc %s; Apply @take(%s)")).toBe(0);
});

test("a batch deeper than the dataflow follows stays balanced", () => {
  const { totals } = after("knownsafe", "%s: str [borrow]", `RcInc %s x500; ${repeated(500, () => "RcDec %s")}`);
  expect(totals.knownsafe_pairs_eliminated).toBeGreaterThan(0);
});

/** Balanced code over a pair, its field and another string. `#` stands for a number that makes labels distinct. */
const { code } = fc.letrec<{ code: string; step: string }>((tie) => {
  const value = fc.constantFrom("%pair", "%field", "%other");
  return {
    code: fc.array(tie("step"), { maxLength: 3 }).map((steps) => steps.join(";")),
    step: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom("Apply @print(%field)", "ApplyIndirect %g()", "RcInc %field; Apply @take(%field)"),
      fc.tuple(value, tie("code")).map(([v, inner]) => `RcInc ${v}; ${inner}; RcDec ${v}`),
      fc
        .tuple(value, value, tie("code"))
        .map(([v, w, inner]) => `RcInc ${v}; RcInc ${w}; RcDec ${v}; ${inner}; RcDec ${w}`),
      fc
        .tuple(value, tie("code"), tie("code"))
        .map(
          ([v, a, b]) =>
            `<RcInc ${v}; Branch %c ? a# : b#; a#:; ${a}; RcDec ${v}; Jump m#; b#:; RcDec ${v}; ${b}; Jump m#; m#:>`,
        ),
      tie("code").map((inner) => `<Jump h#; h#:; ${inner}; Branch %c ? h# : e#; e#:>`),
    ),
  };
});

function withDistinctLabels(text: string): string {
  const scopes: number[] = [];
  return text.replace(/[<>#]/g, (mark, offset) => {
    if (mark === "#") return String(scopes.at(-1));
    if (mark === "<") scopes.push(offset);
    else scopes.pop();
    return "";
  });
}

test.each(["knownsafe", "coalesce"])("%s leaves any balanced function balanced", (pass) => {
  const params = "%pair: (str, int) [own], %other: str [own], %g: (() -> int) [borrow], %c: bool";
  let removed = 0;
  const property = fc.property(code, (middle) => {
    const end = "RcInc %field; RcDec %pair; Apply @print(%field); RcDec %field; RcDec %other";
    const { totals } = after(pass, params, `%field = Project %pair.0; ${withDistinctLabels(middle)}; ${end}`);
    removed += totals.knownsafe_pairs_eliminated + (totals.coalesce_pairs_cancelled ?? 0);
  });
  fc.assert(property, { numRuns: 300, seed: 1 });
  expect(removed).toBeGreaterThan(50);
});
