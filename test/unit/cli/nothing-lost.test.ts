import fs from "node:fs";
import { describe, expect, vi } from "vitest";
import { HELLO, manyFunctions, ORIC, test, type Workspace } from "../../support/workspace.js";

/** Root may write anywhere unless it gives that right up. */
const AS_ORDINARY_USER = process.getuid?.() === 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-all" : "";

/** A clang that starts work, says so in `started`, and never finishes. */
function withSlowClang(space: Workspace): Record<string, string> {
  const script = `#!/bin/sh
[ "$1" = --version ] && echo "clang version 19.0.0" && exit
touch "$TMPDIR/half-done" "${space.path("started")}"
[ -z "$GIVE_UP" ] && exec sleep 60
sleep 2; exit 1
`;
  space.write("tools/clang", script, 0o755);
  fs.mkdirSync(space.path("tmp"));
  return { ORI_CLANG: space.path("tools/clang"), ORI_CACHE: space.path("cache"), TMPDIR: space.path("tmp") };
}

describe("an existing output", () => {
  test("survives a fault in the input", async ({ space }) => {
    space.write("broken.arc", "fn @main(");
    space.write("out.ll", "old");
    expect((await space.oric("build broken.arc -o out.ll")).exitCode).toBe(1);
    expect(space.read("out.ll")).toBe("old");
  });

  test("survives running out of room half way", async ({ space }) => {
    space.write("out.ll", "old");
    const { exitCode, stderr } = await space.shell("ulimit -f 1; oric build hello.arc -o out.ll");
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/^oric: error: cannot write out\.ll: .*size limit.*\n$/);
    expect(space.read("out.ll")).toBe("old");
    expect(space.list()).toEqual(["hello.arc", "out.ll"]);
  });

  test("is replaced in one step, and keeps its permissions", async ({ space }) => {
    space.write("out.ll", "old", 0o600);
    const reader = fs.openSync(space.path("out.ll"), "r");
    await space.oric("build hello.arc -o out.ll");
    expect(fs.readFileSync(reader, "utf8")).toBe("old");
    fs.closeSync(reader);
    expect(space.read("out.ll")).toContain("define");
    expect(fs.statSync(space.path("out.ll")).mode & 0o777).toBe(0o600);
  });

  test.for(["SIGINT", "SIGTERM"] as const)("survives %s, which leaves no temporary file", async (signal, { space }) => {
    space.write("app", "old");
    const building = space.oric("build hello.arc -o app", { env: withSlowClang(space) });
    await vi.waitUntil(() => fs.existsSync(space.path("started")), { timeout: 30_000 });
    building.kill(signal);
    expect(await building).toMatchObject({ signal, stderr: "oric: interrupted; no output was written\n" });
    expect(space.read("app")).toBe("old");
    expect(space.list("tmp")).toEqual([]);
    expect(fs.readdirSync(space.folder, { recursive: true }).filter((name) => name.includes(".oric-"))).toEqual([]);
  });
});

test("symbolic links are written through, dangling ones too", async ({ space }) => {
  space.write("real/out.ll", "old");
  fs.symlinkSync("real/out.ll", space.path("link.ll"));
  fs.symlinkSync("real/new.ll", space.path("dangling.ll"));
  await space.shell("oric build hello.arc -o link.ll && oric build hello.arc -o dangling.ll");
  expect(fs.readlinkSync(space.path("link.ll"))).toBe("real/out.ll");
  expect(space.read("real/out.ll")).toContain("define");
  expect(space.read("real/new.ll")).toBe(space.read("real/out.ll"));
});

test("pipes and devices are written to, not replaced", async ({ space }) => {
  const { stdout } = await space.shell(
    "mkfifo pipe.ll; timeout 20 cat pipe.ll & oric build hello.arc -o pipe.ll; wait",
  );
  expect(fs.statSync(space.path("pipe.ll")).isFIFO()).toBe(true);
  expect(stdout).toContain("define");
  expect((await space.oric("build hello.arc --emit ll -o /dev/null --stats /dev/null")).exitCode).toBe(0);
  expect(fs.statSync("/dev/null").isCharacterDevice()).toBe(true);
});

test.for(["-o hello.arc", "-o ./alias.arc", "--stats hello.arc", "--emit ll -o hard"])(
  "build %s would replace the input, and is refused",
  async (args, { space }) => {
    fs.symlinkSync("hello.arc", space.path("alias.arc"));
    fs.linkSync(space.path("hello.arc"), space.path("hard"));
    const { exitCode, stderr } = await space.oric(`build hello.arc ${args}`);
    expect(exitCode).toBe(2);
    expect(stderr).toContain("is also an input");
    expect(space.read("hello.arc")).toBe(HELLO);
  },
);

test.for([
  ["hello.arc -o absent/out.ll", "its folder does not exist"],
  ["hello.arc -o hello.arc/out.ll", "not a folder"],
  ["hello.arc -o locked", "it is a folder; name a file"],
  ["hello.arc -o locked/out.ll", "permission denied"],
  ["hello.arc -o out.ll --stats out.ll", "two outputs"],
  ["hello.arc -o - >/dev/full", "the disk is full; free some space"],
  ["locked", "cannot read locked: it is a folder"],
])("build %s says what is wrong in one line", async ([args, message], { space }) => {
  fs.mkdirSync(space.path("locked"), { mode: 0o555 });
  const { exitCode, stderr } = await space.shell(`${AS_ORDINARY_USER} "${ORIC}" build ${args}`);
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(new RegExp(`^oric: error: .*${message}.*\\n$`));
  expect(space.list()).toEqual(["hello.arc", "locked"]);
});

test("a closed pipe ends the compiler and the interpreter quietly", async ({ space }) => {
  space.write("many.arc", manyFunctions(1000));
  space.write("yes.arc", 'fn @main() -> ()\n  start:\n    Apply @print("y")\n    Jump start\n');
  for (const command of ["build many.arc -o -", "run --interpret yes.arc"]) {
    expect(await space.shell(`oric ${command} | head -c 1`)).toMatchObject({ exitCode: 141, stderr: "" });
  }
});

test("files may have any name", async ({ space }) => {
  space.write("-x.arc", HELLO);
  space.write("é $(a) b.arc", HELLO);
  for (const args of [["-x.arc"], ["--", "-x.arc"], ["é $(a) b.arc"]]) {
    expect(await space.oric(["build", ...args])).toMatchObject({ exitCode: 0, stderr: "" });
  }
  expect(space.list().filter((name) => name.endsWith(".ll"))).toEqual(["-x.ll", "é $(a) b.ll"]);
  for (const args of ["-- -x.arc", "-- -x.arc -- a.arc", "-x.arc -- a.arc"]) {
    expect(await space.oric(`run --interpret ${args}`)).toMatchObject({ exitCode: 0, stderr: "" });
  }
  expect((await space.oric("build ./-x.ll")).stderr).toContain("this is LLVM IR");
});

test("the same input gives the same bytes, wherever it is built", async ({ space }) => {
  space.write("elsewhere/hello.arc", HELLO);
  for (const args of ["build hello.arc -o -", "explain hello.arc --html"]) {
    const first = await space.oric(args);
    const second = await space.oric(args, { cwd: space.path("elsewhere"), env: { TZ: "Asia/Tokyo", LANG: "tr_TR" } });
    expect(first.stdout.length).toBeGreaterThan(1000);
    expect(second.stdout).toBe(first.stdout);
  }
});

test("a long build shows its progress on a terminal, and only there", async ({ space }) => {
  const env = { ...withSlowClang(space), GIVE_UP: "1" };
  const [terminal, piped] = await Promise.all([
    space.onTerminal("build hello.arc -o app", env),
    space.oric("build hello.arc -o app", { env }),
  ]);
  expect(terminal.stdout).toMatch(/oric: clang \(\d+ s\)\r/);
  expect(piped.stderr).toMatch(/^oric: error: clang could not/);
});
