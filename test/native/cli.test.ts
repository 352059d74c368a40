import fs from "node:fs";
import { describe, expect, vi } from "vitest";
import { buildExecutable } from "../../src/index.js";
import { HELLO, HELLO_OUTPUT, test } from "../support/workspace.js";

test("run passes arguments, streams and the exit code through, and leaves nothing behind", async ({ space }) => {
  space.write(
    "-x.arc",
    `fn @main(%args: [str]) -> int
  start:
    %line = Apply @read_line()
    %text = Project %line.Some.1
    %joined = Apply @join(%args, %text)
    Apply @print(%joined)
    Return 259
`,
  );
  fs.mkdirSync(space.path("tmp"));
  const ran = await space.oric("run -x.arc -- --debug b", { input: "+\n", env: { TMPDIR: space.path("tmp") } });
  expect(ran).toMatchObject({ exitCode: 3, stdout: "--debug+b\n", stderr: "" });
  expect(space.list("tmp")).toEqual([]);
});

test("a signal to oric run ends the program too, and leaves nothing behind", async ({ space }) => {
  space.write("wait.arc", "extern fn @hang() -> ()\nfn @main() -> ()\n  start:\n    Apply @hang()\n    Return ()\n");
  const c = '#include <fcntl.h>\n#include <unistd.h>\nvoid hang(void) { creat("started", 0600); sleep(60); }\n';
  space.write("hang.c", c);
  fs.mkdirSync(space.path("tmp"));
  const running = space.oric("run wait.arc hang.c", { env: { TMPDIR: space.path("tmp") } });
  await vi.waitUntil(() => fs.existsSync(space.path("started")), { timeout: 120_000 });
  running.kill("SIGINT");
  expect(await running).toMatchObject({ signal: "SIGINT", stderr: "" });
  expect(space.list("tmp")).toEqual([]);
});

test("C files, objects and libraries link in, and a missing one leaves the old output", async ({ space }) => {
  space.write("own.c", "#include <math.h>\ndouble scale(void);\ndouble own(double x) { return cbrt(x) * scale(); }\n");
  space.write("lib.c", "double scale(void) { return 10; }\n");
  space.write(
    "main.arc",
    "extern fn @own(float) -> float\nfn @main() -> ()\n  start:\n    %r = Apply @own(8)\n    Apply @print(%r)\n    Return ()\n",
  );
  const built = await space.shell(`$(oric flags --clang) -c lib.c && ar rcs libscale.a lib.o &&
    oric build main.arc own.c lib.o -lm -o app && ./app && oric run main.arc own.c -L. -lscale`);
  expect(built).toMatchObject({ stdout: "20\n20\n", stderr: "" });
  const { exitCode, stderr } = await space.oric("build main.arc -o app");
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/main\.arc:1:\d+.*@own is extern, but nothing that is linked defines it/s);
  expect((await space.run("./app")).stdout).toBe("20\n");
});

test("an object and its header serve a C program, given the printed flags", async ({ space }) => {
  space.write(
    "lib.arc",
    "export fn @digits(%n: int) -> int\n  start:\n    %s = Apply @str(%n)\n    %r = Apply @len(%s)\n    Return %r\n",
  );
  space.write("main.c", '#include "lib.h"\nint main(void) { return (int)digits(12345); }\n');
  const ran =
    await space.shell(`oric build lib.arc -o lib.o && oric build lib.arc -o lib.h && cc=$(oric flags --clang) &&
    $cc -c main.c $(oric flags --cflags) && $cc main.o lib.o $(oric flags --obj) -o app && ./app`);
  expect(ran).toMatchObject({ exitCode: 5, stderr: "" });
});

test("the command and the library build the same executable, byte for byte", async ({ space }) => {
  await space.oric("build hello.arc -o first");
  expect(await buildExecutable({ path: "hello.arc", text: HELLO }, space.path("second"))).toEqual({ ok: true });
  expect((await space.run("./second")).stdout).toBe(HELLO_OUTPUT);
  expect((await space.run("cmp", ["first", "second"])).exitCode).toBe(0);
});

describe("-g", () => {
  const program = `extern fn @poke(int) -> int
fn @reach(%n: int) -> int
  start:
    %poked = Apply @poke(%n)
    %sum = %poked + 1
    Return %sum
fn @main() -> ()
  start:
    %result = Apply @reach(9)
    Apply @print(%result)
    Return ()
`;
  const poke = `#include <stdint.h>
#include <stdlib.h>
__attribute__((noinline)) int64_t poke(int64_t n) { volatile char *p = malloc(8); p[n] = 1; free((void *)p); return n; }
`;

  test.for(["-O0", "--disable inline"])("gdb and valgrind name function and line with %s", async (flags, { space }) => {
    space.write("app.arc", program);
    space.write("poke.c", poke);
    await space.oric(`build app.arc poke.c -g ${flags} -o app`, { reject: true });
    const gdb = await space.run("gdb", ["-nx", "-batch", "-ex", "break poke", "-ex", "run", "-ex", "backtrace", "app"]);
    expect(gdb.stdout).toMatch(/#1 .*\breach\b.* at .*app\.arc:4\n#2 .*\bmain\b.* at .*app\.arc:9\n/);
    const valgrind = await space.run("valgrind", ["./app"]);
    expect(valgrind.stderr).toMatch(/Invalid write[\s\S]*reach \(app\.arc:4\)/);
  });
});
