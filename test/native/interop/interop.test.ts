import fs from "node:fs";
import { expect } from "vitest";
import { ORIC, ROOT, test, type Workspace } from "../../support/workspace.js";
import { HELGRIND, MEMCHECK } from "../runtime/program.js";

const HOST_OUTPUT = "Hello, w\ufffdrld\n12\na constant\n4\n3 e9\na+é+c\n\n2 4\ntop\n200 1 0\n";

function copyProject(space: Workspace): void {
  fs.cpSync(new URL("project", import.meta.url), space.folder, { recursive: true });
}

async function outputOf(space: Workspace, script: string) {
  const { stdout, stderr, exitCode } = await space.shell(script, { env: { ORIC, ORI_CHECK_LEAKS: "1" } });
  expect({ stderr, exitCode }, script).toEqual({ stderr: "", exitCode: 0 });
  return stdout;
}

test("a Makefile links two libraries into a C program", async ({ space }) => {
  copyProject(space);
  await outputOf(space, "make");
  for (const checker of [MEMCHECK, HELGRIND]) expect(await outputOf(space, `${checker} ./host`)).toBe(HOST_OUTPUT);
  await outputOf(
    space,
    "c++ -fsyntax-only -Wall -Werror $(oric flags --cflags) -include words.h -include numbers.h -xc++ /dev/null",
  );

  const panicked = await space.shell("./host panic");
  expect(panicked).toMatchObject({ stdout: HOST_OUTPUT, exitCode: 1 });
  expect(panicked.stderr).toMatch(/^ori panic: index out of bounds: index 5, length 0\n {2}at \S+\.arc:\d+:\d+\n$/);
});

test("a static executable links quietly, and catches panics", async ({ space }) => {
  const source = `${ROOT}/test/cases/core/caught-panic.arc`;
  const link = `oric build '${source}' -o app.o && cc -static app.o $(oric flags --obj) -o app`;
  expect(await outputOf(space, `${link} && ./app`)).toBe(await outputOf(space, `oric run --interpret '${source}'`));
});

test("the checking runtime works under a C main", async ({ space }) => {
  copyProject(space);
  await outputOf(space, "make ORICFLAGS=--debug");
  expect(await outputOf(space, `${MEMCHECK} ./host`)).toBe(HOST_OUTPUT);

  const leaked = await space.shell("ORI_CHECK_LEAKS=1 ORI_STATS=1 ./host leak");
  expect(leaked).toMatchObject({ stdout: HOST_OUTPUT, exitCode: 2 });
  expect(leaked.stderr).toMatch(/^ori stats: allocs=\d+ .* copies=1 .*\nori: 1 RC allocation\(s\) not freed/);
});

test.for(["", "--debug"])("oric calls C in a source file, an object and a library %s", async (mode, { space }) => {
  copyProject(space);
  space.write("twice.c", "long twice(long n) { return 2 * n; }\n");
  await outputOf(space, `cc -c twice.c && oric build ${mode} caller.arc callee.c twice.o -lm -o app`);
  expect(await outputOf(space, `${MEMCHECK} ./app`)).toBe("42\nfrom C\n42!\nconstant!\n2.5\n");
});
