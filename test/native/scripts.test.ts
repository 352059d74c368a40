/** The scripts pass what is sound, and each of their checks can fail. */
import fs from "node:fs";
import path from "node:path";
import { describe, expect } from "vitest";
import { ROOT, test, type Workspace } from "../support/workspace.js";

const VALGRIND = path.join(ROOT, "scripts/valgrind-aot.sh");
const DUAL = path.join(ROOT, "scripts/dual-exec-verify.sh");

const BY_DESIGN = `// args: two words
// stdin: a line
fn @main(%args: [str]) -> int
  start:
    %word = Apply @__index(%args, 0)
    %line = Apply @read_line()
    %text = Project %line.Some.1
    %both = %word + %text
    %length = Apply @len(%both)
    Return %length
`;

/** A program whose two tasks each call a C function, and that prints what the second gets. */
function plant(space: Workspace, name: string, c: string): void {
  space.write(`planted/${name}.c`, `#include <stdint.h>\n#include <stdlib.h>\n${c}\n`);
  space.write(
    `planted/${name}.arc`,
    `// with: ${name}.c
extern fn @planted() -> int
fn @job() -> int
  start:
    %result = Apply @planted()
    Return %result
fn @main() -> ()
  start:
    %job = PartialApply @job()
    %first = Apply @spawn(%job)
    %second = Apply @spawn(%job)
    Apply @join(%first)
    %result = Apply @join(%second)
    Apply @print(%result)
    Return ()
`,
  );
}

function verdicts(stdout: string): string[] {
  return stdout.match(/^(PASS|FAIL|SKIP) .*/gm) ?? [];
}

describe.each([VALGRIND, DUAL])("%s", (script) => {
  test("honours the directives, and fails a wrong exit code or a compile error", async ({ space }) => {
    space.write("in here/a.arc", `// exit: 15\n${BY_DESIGN}`);
    space.write("in here/b.arc", 'fn @main() -> ()\n  start:\n    Apply @panic("by design")\n    Return ()\n');
    expect(await space.run(script, ["in here"])).toMatchObject({
      exitCode: 0,
      stdout: "PASS in here/a.arc\nPASS in here/b.arc\n2 checked, 0 failed\n",
    });
    space.write("wrong.arc", `// exit: 3\n${BY_DESIGN}`);
    space.write("broken.arc", "fn @main(");
    const { exitCode, stdout } = await space.run(script, ["wrong.arc", "broken.arc"]);
    expect(verdicts(stdout)).toEqual([
      expect.stringMatching(/^FAIL wrong\.arc: .* exited with 15, not 3/),
      "FAIL broken.arc: does not compile",
    ]);
    expect(exitCode).toBe(1);
  });

  test("exits with 2 for a wrong call", async ({ space }) => {
    fs.mkdirSync(space.path("empty"));
    for (const word of ["--nonsense", "absent.arc", "empty"]) {
      expect(await space.run(script, [word])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("usage:") });
    }
  });
});

test("memcheck fails a leak, a use after free and a crash", async ({ space }) => {
  plant(space, "crash", "int64_t planted(void) { abort(); }");
  plant(
    space,
    "freed",
    "int64_t planted(void) { char *volatile p = malloc(1); free(p); *(volatile char *)p = 1; return 0; }",
  );
  plant(space, "leak", "int64_t planted(void) { char *volatile p = malloc(64); p = 0; return p != 0; }");
  const { exitCode, stdout } = await space.run(VALGRIND, ["planted"]);
  expect(stdout).toMatch(/FAIL planted\/crash\.arc: it crashed/);
  expect(stdout).toMatch(
    /FAIL planted\/freed\.arc[\s\S]*Invalid write[\s\S]*FAIL planted\/leak\.arc[\s\S]*definitely lost/,
  );
  expect(exitCode).toBe(1);
});

test("helgrind fails a race", async ({ space }) => {
  // The first caller waits for the second, so that nothing can order the two.
  const race =
    "static volatile int calls; int64_t planted(void) { calls++; while (calls < 2) sched_yield(); return 0; }";
  plant(space, "race", `#include <sched.h>\n${race}`);
  const { exitCode, stdout } = await space.run(VALGRIND, ["--helgrind", "planted"]);
  expect(stdout).toMatch(/^FAIL planted\/race\.arc: valgrind found errors[\s\S]*Possible data race/);
  expect(exitCode).toBe(1);
});

test("the builds are compared with each other and with the interpreter", async ({ space }) => {
  plant(space, "pid", "#include <unistd.h>\nint64_t planted(void) { return getpid(); }");
  // Reading a variant that is not held stops the interpreter, while a build is free to go on.
  const unheld = `fn @main() -> ()
  start:
    %parsed = Apply @parse_int("none")
    %number = Project %parsed.Some.1
    Return ()
`;
  space.write("planted/unheld.arc", unheld);
  space.write("planted/untried.arc", `// heavy: yes\n${unheld}`);
  const { exitCode, stdout } = await space.run(DUAL, ["planted"]);
  expect(verdicts(stdout)).toEqual([
    "FAIL planted/pid.arc: optimized and -O0 print different output",
    "FAIL planted/unheld.arc: interpreter exited with 134, but -O0 with 0",
    "PASS planted/untried.arc",
  ]);
  expect(exitCode).toBe(1);
});

test("the file tests run under each clang, and fail for the one that fails", async ({ space }) => {
  space.write("exits.arc", "// exit: 3\nfn @main() -> int\n  start:\n    Return 3\n");
  space.write("clang-20", "#!/bin/sh\nexit 1\n", 0o755);
  const script = path.join(ROOT, "scripts/test-clangs.sh");
  const { exitCode, stdout } = await space.run(script, "--modes release --cases exits.arc ./clang-20 19".split(" "));
  expect(stdout.split("\n").slice(-3)).toEqual([`FAIL ${space.path("clang-20")}`, "PASS clang-19", ""]);
  expect(exitCode).toBe(1);
  for (const words of [[], ["13"], ["--modes", "fast", "19"]])
    expect((await space.run(script, words)).exitCode).toBe(2);
});

describe("the installer", () => {
  /** Runs it where the only commands are these stand-ins. */
  function install(space: Workspace, commands: Record<string, string>, needs = "need_tool valgrind; need_tool gdb") {
    for (const [name, body] of Object.entries(commands)) space.write(`tools/${name}`, `#!/bin/sh\n${body}\n`, 0o755);
    const script = `source "${ROOT}/scripts/lib/install.sh"; PATH=$PWD/tools:$PWD/real; ORI_CLANG=; ${needs}`;
    return space.shell(`mkdir real; ln -s $(type -P env grep cut) real; ${script}; install_debian_packages`);
  }

  test("installs what is missing", async ({ space }) => {
    const { exitCode } = await install(space, { id: "echo 0", gdb: "", "apt-get": 'echo "$@" >>calls' });
    expect(exitCode).toBe(0);
    expect(space.read("calls")).toBe("update -qq\ninstall -y -qq valgrind\n");
  });

  test.for([
    ["no clang", 0, "19", "clang-19"],
    ["clang 14", 14, "19", "clang-19"],
    ["clang 16", 16, "19", undefined],
    ["no clang and no package for 19", 0, "", "clang"],
  ] as const)("chooses a clang, given %s", async ([, version, packaged, wanted], { space }) => {
    const tools = { id: "echo 0", "apt-cache": `printf '${packaged}'`, "apt-get": 'echo "$@" >calls' };
    space.write("calls", "");
    await install(space, version ? { ...tools, clang: `echo ${version}.0.6` } : tools, "need_clang");
    expect(space.read("calls")).toBe(wanted ? `install -y -qq ${wanted}\n` : "");
  });

  test("prints the command when it lacks the rights", async ({ space }) => {
    const { exitCode, stderr } = await install(space, { id: "echo 1000", sudo: "exit 1", "apt-get": "exit 9" });
    expect(exitCode).toBe(2);
    expect(stderr).toContain("\n  sudo apt-get update && sudo apt-get install -y valgrind gdb\n");
  });
});
