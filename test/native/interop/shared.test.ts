/** Shared libraries, and what is said when a link fails. */
import fs from "node:fs";
import { expect } from "vitest";
import { buildExecutable } from "../../../src/index.js";
import { test } from "../../support/workspace.js";

const SCENARIOS = {
  "": ["exchange", "reload", "unload_under_a_thread", "unload_under_a_task"],
  "--debug": ["exchange"],
};

test.for(Object.entries(SCENARIOS))("ctypes loads, calls and unloads two libraries %s", async (row, { space }) => {
  const [mode, scenarios] = row;
  fs.cpSync(new URL("plugins", import.meta.url), space.folder, { recursive: true });
  const build = `oric build ${mode} maker.arc twice.c -o libmaker.so && oric build ${mode} reader.arc -o libreader.so`;
  expect(await space.shell(build)).toMatchObject({ stderr: "", exitCode: 0 });
  for (const scenario of scenarios) {
    const { stderr, exitCode } = await space.run("python3", ["host.py", scenario], { env: { ORI_CHECK_LEAKS: "1" } });
    expect({ stderr, exitCode }, scenario).toEqual({ stderr: "", exitCode: 0 });
  }
  const { stdout } = await space.shell("nm -D --defined-only -j libreader.so | grep -vE '^ori_(str|list)_'");
  expect(stdout, "of the runtime, only ori.h is exported").toBe("count_keys\nmeasure\n");
});

test("a panic keeps its message on the way from a library's closure to an executable", async ({ space }) => {
  space.write(
    "fails.arc",
    `fn @fail(%n: int) -> int
  start:
    Apply @panic("from the library")
    Return %n
export fn @failing() -> (int) -> int
  start:
    %fail = PartialApply @fail()
    Return %fail
`,
  );
  space.write(
    "calls.arc",
    `extern fn @failing() -> (int) -> int
fn @main() -> ()
  start:
    %fail = Apply @failing()
    ApplyIndirect %fail(1)
    Return ()
`,
  );
  const ran = await space.shell("oric build fails.arc -o libfails.so && oric run calls.arc libfails.so");
  expect(ran).toMatchObject({ stderr: "ori panic: from the library\n", exitCode: 1 });
});

const CALLER = `extern fn @cbrt(float) -> float
extern fn @absent(float) -> float
fn @main() -> ()
  start:
    %root = Apply @cbrt(8.0)
    Apply @absent(%root)
    Return ()
`;

test.for(["-o app", "-o app --debug", "-o libapp.so.1"])(
  "a missing symbol has its place: %s",
  async (flags, { space }) => {
    space.write("caller.arc", CALLER);
    const { stderr, exitCode } = await space.oric(`build caller.arc ${flags}`);
    expect(stderr).toMatch(/caller\.arc:2:\d+.*@absent is extern, but nothing that is linked defines it/s);
    expect(stderr).not.toMatch(/@cbrt is|clang|undefined/);
    expect(exitCode).toBe(1);
  },
);

test("a missing library is named, and a symbol that only C lacks is left to the linker's words", async ({ space }) => {
  const result = await buildExecutable(CALLER, space.path("app"), { link: ["-lno_such"] });
  expect(result).toMatchObject({ diagnostics: [{ line: 1, message: "the library -lno_such was not found" }] });
  expect(await space.oric("build hello.arc -lno_such -o app")).toMatchObject({
    stderr: expect.stringMatching(/^oric: error: the library -lno_such was not found; install/),
    exitCode: 2,
  });
  space.write("caller.arc", CALLER);
  space.write("absent.c", "double other(double); double absent(double x) { return other(x); }\n");
  expect(await space.oric("build caller.arc absent.c -o app")).toMatchObject({
    stderr: expect.stringContaining("undefined reference to `other'"),
    exitCode: 2,
  });
});
