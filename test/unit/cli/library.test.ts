import { expect, test } from "vitest";
import { check, compile, interpret } from "../../../src/index.js";

const MAIN = { path: "main.arc", text: "fn @main() -> int\n  start:\n    %r = Apply @greet()\n    Return %r\n" };
const GREET = {
  path: "greet.arc",
  text: `fn @greet() -> int\r
  start:\r
    %line = Apply @read_line()\r
    %name = Project %line.Some.1\r
    %text = "hi " + %name\r
    Apply @print(%text)\r
    Return 4`,
};

test("several files compile as one program", () => {
  expect(check([MAIN, GREET])).toEqual({ ok: true });
  expect(compile([MAIN, GREET])).toMatchObject({
    ok: true,
    llvm: expect.stringContaining("@main("),
    arc: expect.stringContaining("#managed"),
    stats: { rc_ops_after: expect.any(Number) },
  });
});

test("the interpreter's streams are strings", () => {
  const ran = interpret([MAIN, GREET], { stdin: "you\nunread" });
  expect(ran).toEqual({ ok: true, exitCode: 4, stdout: "hi you\n", stderr: "" });
});

test("a fault in the program is plain data", () => {
  const result = JSON.parse(JSON.stringify(compile(MAIN)));
  expect(result).toMatchObject({
    ok: false,
    diagnostics: [{ file: "main.arc", line: 3, message: expect.stringContaining("greet"), origin: null, notes: [] }],
    message: expect.stringMatching(/^main\.arc:3:\d+: error: /),
  });
  expect(interpret(GREET)).toMatchObject({ ok: false, message: expect.stringContaining("no @main") });
});

test("a wrong call is thrown", () => {
  expect(() => compile(MAIN, { disable: ["stak"] })).toThrow("cannot disable 'stak'");
  expect(() => check([])).toThrow("at least one file");
});
