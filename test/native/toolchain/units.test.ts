/** Units, their cache and the Ninja file, as a user of `oric build` meets them. */
import fs from "node:fs";
import { expect, vi } from "vitest";
import { findClang } from "../../../src/toolchain/toolchain.js";
import { UnitCache } from "../../../src/toolchain/unit-cache.js";
import { chainOfCalls } from "../../support/programs.js";
import { test, type Workspace } from "../../support/workspace.js";

const PROGRAM = chainOfCalls(30);
const EDITED = chainOfCalls(30, { 3: '    Apply @print("edited")\n' });
const BUILD = "build app.arc --disable inline --unit-size 250";

/** Gives the environment of a private cache and of a clang that notes each unit, and a way to read and clear the notes. */
async function watchClang(space: Workspace, before = "") {
  const log = space.path("clang.log");
  const note = `case "$*" in *' -c unit-'*) echo >> '${log}'; ${before};; esac`;
  space.write("watched", `#!/bin/sh\n${note}\nexec ${(await findClang()).path} "$@"\n`, 0o755);
  space.write("app.arc", PROGRAM);
  const compiled = () => {
    const count = fs.existsSync(log) ? fs.readFileSync(log).length : 0;
    fs.rmSync(log, { force: true });
    return count;
  };
  return { env: { ORI_CLANG: space.path("watched"), ORI_CACHE: space.path("cache") }, compiled };
}

const entriesOf = (space: Workspace) =>
  fs
    .readdirSync(space.path("cache/units"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`);

test("only what changed is compiled again, and the bytes never depend on the jobs or the cache", async ({ space }) => {
  const { env, compiled } = await watchClang(space, '[ -z "$DIE" ] || kill -9 $PPID');
  const build = async (flags: string, more = {}) => {
    expect((await space.oric(`${BUILD} ${flags}`, { env: { ...env, ...more } })).stderr).toBe("");
    return fs.readFileSync(space.path(flags.split(" ").at(-1) as string)).toString("base64");
  };
  const bytes = await build("--jobs 1 -o app", { ORI_CACHE_SIZE: "0" });
  const units = compiled();
  expect(units).toBeGreaterThan(6);
  expect(fs.existsSync(space.path("cache/units"))).toBe(false);
  expect((await space.run("./app")).stdout).toBe("435\n");

  expect((await space.oric(`${BUILD} -j 1 -o app`, { env: { ...env, DIE: "1", TMPDIR: space.folder } })).signal).toBe(
    "SIGKILL",
  );
  expect(await Promise.all([build("--jobs 4 -o one"), build("--jobs 2 -o two")])).toEqual([bytes, bytes]);
  compiled();
  expect([await build("-o app"), compiled()]).toEqual([bytes, 0]);

  const [first, second, third] = entriesOf(space);
  fs.truncateSync(first, 100);
  fs.copyFileSync(third, second);
  expect([await build("-o app"), compiled()]).toEqual([bytes, 2]);

  space.write("app.arc", EDITED);
  await build("-o app");
  expect(compiled()).toBeLessThanOrEqual(4);
  expect((await space.run("./app")).stdout).toBe("edited\n435\n");
  const line = EDITED.split("\n").findIndex((text) => text.includes("%sum * 2")) + 1;
  expect((await space.run("./app", ["overflow"])).stderr).toContain(`at app.arc:${line}:`);

  await build("-O0 -o app");
  expect(compiled(), "other flags").toBeGreaterThan(6);
  fs.appendFileSync(env.ORI_CLANG, "# upgraded\n");
  await build("-O0 -o app");
  expect(compiled(), "another clang").toBeGreaterThan(6);
});

test("the cache keeps to its size, and drops what went unused for longest", ({ space }) => {
  vi.stubEnv("ORI_CACHE_SIZE", "1");
  const cache = new UnitCache(space.path("cache/units"));
  vi.unstubAllEnvs();
  for (const [index, key] of ["a1", "a2", "a3", "a4"].entries()) {
    cache.write(key, Buffer.alloc(20_000, key));
    fs.utimesSync(space.path(`cache/units/a/${key}`), index + 1, index + 1);
  }
  cache.write("b1", Buffer.alloc(70_000));
  expect(cache.read("a1")).toEqual(Buffer.alloc(20_000, "a1"));
  cache.trim();
  expect(
    entriesOf(space)
      .map((path) => path.slice(-2))
      .sort(),
  ).toEqual(["a1", "a3", "a4"]);
});

test("Ninja builds the units behind a launcher that gives each only its input", async ({ space }) => {
  space.write("app.arc", PROGRAM);
  const launcher = `#!/bin/bash
    set -e
    output=\${@: -1}; input=$(ninja -t query "$output" | sed -n '3s/ *//p')
    room=$(mktemp -d); cp "$input" "$room"
    (cd "$room" && env -i "$@")
    mv "$room/$output" .; rm -r "$room"; echo "$input" >> ../launched`;
  space.write("sand box", launcher, 0o755);
  const build = async () => {
    const flags = [...BUILD.split(" "), "--emit", "units", "--launcher", "'../sand box'", "-o", "out $1"];
    expect((await space.oric(flags)).stderr).toBe("");
    space.write("launched", "");
    expect(await space.run("ninja", ["-C", "out $1"])).toMatchObject({ exitCode: 0 });
    return space.read("launched").split("\n").length - 1;
  };
  const units = () => space.list("out $1").filter((name) => name.endsWith(".ll")).length;
  expect(await build()).toBe(units());
  expect(units()).toBeGreaterThan(6);
  await space.oric(`${BUILD} -o app`);
  expect(await space.run("cmp", ["app", "out $1/program"])).toMatchObject({ exitCode: 0 });

  space.write("app.arc", EDITED);
  expect(await build()).toBeLessThanOrEqual(4);
  expect((await space.run("out $1/program")).stdout).toBe("edited\n435\n");
  space.write("app.arc", "fn @main() -> ()\n  start:\n    Return ()\n");
  await build();
  expect(units(), "the units of the larger program are gone").toBe(1);
});

test("Ninja finds C files and libraries that were named by relative paths, and follows headers", async ({ space }) => {
  const body = "    %a = Apply @five()\n    %b = Apply @two()\n    %sum = %a + %b\n    Return %sum\n";
  space.write("app.arc", `extern fn @five() -> int\nextern fn @two() -> int\nfn @main() -> int\n  start:\n${body}`);
  space.write("lib/five.c", "long five(void) { return 5; }\n");
  space.write("two: c.c", '#include "two.h"\nlong two(void) { return TWO; }\n');
  space.write("two.h", "#define TWO 2\n");
  const script = `cc -c lib/five.c && ar rc lib/libfive.a five.o &&
    oric build app.arc 'two: c.c' -Llib -lfive --emit units && ninja -C app.units && app.units/program`;
  expect(await space.shell(script)).toMatchObject({ exitCode: 7 });
  space.write("two.h", "#define TWO 3\n");
  expect(await space.shell("ninja -C app.units && app.units/program")).toMatchObject({ exitCode: 8 });
});

test("units are not written over something else, and wrong options are refused", async ({ space }) => {
  space.write("mine/build.ninja", "rule cc\n");
  for (const [flags, message, env] of [
    ["--emit units -o mine", "holds something else"],
    ["--emit units -o hello.arc", "holds something else"],
    ["--emit units -o absent/out", "its folder does not exist"],
    ["--emit units -o -", "go into a folder"],
    ["--launcher env -o app", "goes with --emit units"],
    ["--jobs 0 -o app", "whole number above 0"],
    ["-o app", "number of megabytes", { ORI_CACHE_SIZE: "1G" }],
  ] as const) {
    const { exitCode, stderr } = await space.oric(`build hello.arc ${flags}`, { env });
    expect([exitCode, stderr], flags).toEqual([2, expect.stringContaining(message)]);
  }
  expect([space.list(), space.read("mine/build.ninja")]).toEqual([["hello.arc", "mine"], "rule cc\n"]);
});

test("two objects of several units each link together, though their private names are the same", async ({ space }) => {
  for (const [name, count] of [
    ["ten", 10],
    ["twelve", 12],
  ] as const) {
    const entry = `export fn @${name}() -> int\n  start:\n    %sum = Apply @step0(0, "")\n    Return %sum\n`;
    space.write(`${name}.arc`, entry + chainOfCalls(count).replace(/^fn @main[\s\S]*?\n\n/, ""));
    expect((await space.oric(`build ${name}.arc --disable inline --unit-size 100 -o ${name}.o`)).stderr).toBe("");
  }
  space.write("main.c", "long ten(void), twelve(void);\nint main(void) { return ten() + twelve(); }\n");
  expect(await space.shell("cc main.c ten.o twelve.o $(oric flags --obj) -o app && ./app")).toMatchObject({
    exitCode: 222,
  });
});

test("the progress line counts units", async ({ space }) => {
  const { env } = await watchClang(space, "sleep 0.5");
  const { stdout } = await space.onTerminal(`${BUILD} -O0 --jobs 2 -o app`, env);
  expect(stdout).toMatch(/oric: clang, \d+ of \d+ units/);
});
