import { expect, test } from "vitest";
import { renderDiagnostics } from "../../../src/render/diagnostic.js";
import { paintFor } from "../../../src/render/text.js";

/** The rendering of an error at the `?` of a line. */
function render(line: string, more = {}, origin = undefined): string[] {
  const loc = { file: { path: "a.arc", text: `\n${line}\n` }, line: 2, column: line.indexOf("?") + 1, origin };
  return renderDiagnostics([{ loc, message: "bad", ...more }], paintFor(false)).split("\n");
}

test("an error has its place, line, caret, origin, hint and notes", () => {
  const note = { loc: { file: { path: "b.arc", text: "first" }, line: 1, column: 1 }, message: "see this" };
  expect(render("ab ?", { hint: "try that", notes: [note] }, { path: "app.lang", line: 7, column: 3 })).toEqual([
    "a.arc:2:4: error: bad",
    "   2 | ab ?",
    "     |    ^",
    "app.lang:7:3: note: compiled from here",
    "  hint: try that",
    "b.arc:1:1: note: see this",
    "   1 | first",
    "     | ^",
    "",
  ]);
});

test.for([
  ["tabs", "\t\t?", "        ?", 8],
  ["wide characters", "日本😀?", "日本😀?", 6],
  ["combining marks", "e\u0301?", "e\u0301?", 1],
  ["control characters", "\x1b[2J\u202e?", "\\u{1b}[2J\\u{202e}?", 17],
] as const)("the caret allows for %s", ([, line, shown, cells]) => {
  expect(render(line).slice(1, 3)).toEqual([`   2 | ${shown}`, `     | ${" ".repeat(cells)}^`]);
});

test("a very long line is cut around the caret", () => {
  const [, text, caret] = render(`${"a".repeat(100_000)}?${"b".repeat(100_000)}`);
  expect(text).toMatch(/^ {3}2 \| \.\.\.a{1,100}\?b{1,100}\.\.\.$/);
  expect(caret.indexOf("^")).toBe(text.indexOf("?"));
});

test("a message cannot drive the terminal", () => {
  expect(render("?", { message: "no \x1b]0;title\x07" })[0]).toBe("a.arc:2:1: error: no \\u{1b}]0;title\\u{7}");
});

test("a flood of errors is cut short", () => {
  const loc = { file: { path: "a.arc", text: "x" }, line: 1, column: 1 };
  const text = renderDiagnostics(Array(1000).fill({ loc, message: "bad" }), paintFor(false));
  expect(text).toMatch(/\.\.\. and 950 more errors\n$/);
});
