import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { printModule } from "../../../src/ir/print/print.js";
import { checkModule } from "../../../src/pipeline.js";
import { casesUnder } from "../../support/file-case.js";
import { managed, read } from "../../support/managed.js";

function settled(text: string): string {
  const module = read(text);
  checkModule(module);
  return printModule(module);
}

test.each(casesUnder("test/cases/managed"))("settling %s again changes nothing", (file) => {
  const once = settled(readFileSync(file, "utf8"));
  expect(settled(once)).toBe(once);
});

test("a projection on another branch is not taken for the same one", () => {
  const arm = (name: string) => `${name}:; %${name} = Project %p.0; Apply @print(%${name}); Return ()`;
  const text = settled(
    managed("f(%p: (str, int) [borrow], %c: bool) -> ()", `Branch %c ? x : y; ${arm("x")}; ${arm("y")}`),
  );
  expect(text.match(/Project/g)).toHaveLength(2);
});

test("a Set is refused when it could mean either of two variants", () => {
  const type = "type Shape = enum { Named(str, int), Labelled(str, str) }\n";
  const text = type + managed("f(%s: Shape [own]) -> Shape", 'Set %s.1 = "x"; Return %s');
  expect(() => settled(text)).toThrow(/:5:.*its variant is not known here/);
});
