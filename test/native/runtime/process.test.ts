import { describe, expect } from "vitest";
import { test } from "../../support/workspace.js";
import { HELGRIND, program } from "./program.js";

const { run, passes } = program("process");

const LONG_LINE = "x".repeat(300_000);
const LATE_READER = "| { sleep 0.3; cat; }";

describe.each([
  ["would block", 0],
  ["is interrupted", 1],
])("nothing is lost when a transfer %s", (_, how) => {
  test("of input", async () => {
    const under = "{ printf 'one\\ntw'; sleep 0.3; printf 'o\\r'; sleep 0.1; printf '\\nla'; sleep 0.1; } |";
    expect(await passes("release", `disturbed_echo ${how}`, { under })).toBe("one\ntwo\nla\n");
  });

  test.each([0, 1])("of output (C calls exit: %i)", async (exits) => {
    const lines = Array.from({ length: 30_000 }, (_, i) => (i % 10_000 === 9999 ? `${LONG_LINE}\n${i}\n` : `${i}\n`));
    const printed = await passes("release", `disturbed_output ${how} ${exits} ${LATE_READER}`);
    expect(printed === lines.join("")).toBe(true);
  });

  test("of a panic's message", async () => {
    const { stdout, code } = await run("release", `disturbed_panic ${how} 2>&1 ${LATE_READER}`);
    expect([stdout === `ori panic: ${LONG_LINE}\n`, code]).toEqual([true, 1]);
  });
});

test("input that cannot be read is an error, and none at all is empty, in the interpreter too", async ({ space }) => {
  space.write(
    "reads.arc",
    'fn @main() -> ()\n  start:\n    Apply @read_line()\n    Apply @print("on")\n    Return ()\n',
  );
  for (const command of ["oric run", "oric run --interpret"]) {
    expect(await space.shell(`${command} reads.arc < .`)).toMatchObject({
      stdout: "",
      stderr: expect.stringMatching(/^ori: cannot read standard input: .*directory\n$/),
      exitCode: 1,
    });
    expect(await space.shell(`${command} reads.arc 0> /dev/null`)).toMatchObject({ stdout: "on\n", exitCode: 0 });
  }
});

test.for([
  ["", 0],
  ["stdbuf -oL", 6],
  ["stdbuf -o0", 6],
] as const)("under '%s', %i bytes of a line are written at once", async ([under, bytes], { space }) => {
  await passes("release", `written_at_once ${bytes} > '${space.path("out")}'`, { under });
  expect(space.read("out")).toBe("ready\n");
});

test("lines go to a stream that C has put in the place of stdout", () => passes("release", "replaced_output"));

test.each([
  ["ori panic", 0, 1],
  ["out of memory", 1, 134],
  ["stack overflow", 2, 134],
  ["cannot write to standard output", 3, 1],
])("C's files are flushed at '%s'", async (message, how, code) => {
  expect(await run("release", `ending ${how} 3>&1`)).toEqual({
    stdout: "saved\n",
    stderr: expect.stringContaining(message),
    code,
  });
});

test("tasks that panic at once show no race", async ({ space }) => {
  const tasks = ["%a", "%b", "%c"].map((task) => `    ${task} = Apply @spawn(%job)\n`).join("");
  space.write(
    "panics.arc",
    `fn @job() -> int\n  start:\n    Apply @panic("stop")\n    Return 0
fn @main() -> ()\n  start:\n    %job = PartialApply @job()\n${tasks}    Return ()\n`,
  );
  const ran = await space.shell(`oric build --debug -O0 panics.arc -o panics && ${HELGRIND} ./panics`);
  expect(ran).toMatchObject({ stderr: "", exitCode: 0 });
});

describe.each(["release", "debug"] as const)("the child of a fork works (%s)", (mode) => {
  test("while other threads use the runtime", async () => {
    expect(await passes(mode, "fork_among_tasks 100")).toBe(`parent\n${"child\n".repeat(100)}`);
  });

  test("if a task forks", async () => {
    expect(await passes(mode, "fork_in_a_task")).toBe("child\n");
  });
});
