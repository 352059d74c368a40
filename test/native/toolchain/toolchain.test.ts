import * as fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { buildNative, findClang, linkFlags, ToolError } from "../../../src/toolchain/toolchain.js";

const HELLO_PATH = fileURLToPath(new URL("hello.ll", import.meta.url));
const HELLO = fs.readFileSync(HELLO_PATH, "utf8");
const TOOLCHAIN = new URL("../../../src/toolchain/toolchain.ts", import.meta.url).href;

let folder: string;
const at = (...names: string[]) => path.join(folder, ...names);
const filesUnder = (name: string) => fs.readdirSync(at(name), { recursive: true, encoding: "utf8" });

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(tmpdir(), "oric toolchain é-"));
});

afterEach(() => {
  vi.unstubAllEnvs();
  fs.rmSync(folder, { recursive: true });
});

async function expectHello(program: string) {
  expect((await execa(program)).stdout).toBe("hello\nhe");
}

async function expectToolError(work: Promise<unknown>, message: RegExp) {
  await expect(work).rejects.toThrow(ToolError);
  await expect(work).rejects.toThrow(message);
}

async function disassembly(program: string, only: string[] = []) {
  return (await execa("objdump", ["-d", "--no-show-raw-insn", ...only, program])).stdout;
}

function fakeTool(name: string, script: string) {
  fs.mkdirSync(at("bin"), { recursive: true });
  fs.writeFileSync(at("bin", name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return at("bin", name);
}

function linkInChild(output: string) {
  const script = `import * as t from ${JSON.stringify(TOOLCHAIN)};
    await t.buildNative(${JSON.stringify(HELLO)}, "exe", ${JSON.stringify(output)}, { mode: "debug" });`;
  return execa(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script], { reject: false });
}

describe.each([14, 15, 19])("clang %i", (version) => {
  beforeEach(() => void vi.stubEnv("ORI_CLANG", `clang-${version}`));

  test("inlines the fast paths into an executable, which has no atomic instruction", async () => {
    await buildNative(HELLO, "exe", at("app"), { mode: "release" });
    await expectHello(at("app"));
    const code = await disassembly(at("app"));
    expect(code).toMatch(/<ori_pool_refill>/);
    expect(code).not.toMatch(/<ori_rc_|\block\b/);
  });

  test("inlines them into an object that plain cc links", async () => {
    await buildNative(HELLO, "obj", at("hello.o"), { mode: "release" });
    await execa("cc", [at("hello.o"), ...(await linkFlags("obj", { mode: "release" })), "-o", at("app")]);
    await expectHello(at("app"));
    const main = await disassembly(at("app"), ["--disassemble=main"]);
    expect(main).toMatch(/<ori_pool_refill>/);
    expect(main).not.toMatch(/<ori_rc_/);
  });

  test("links a unit that uses the thread's state only in a function that it was shown and did not inline", async () => {
    const llvm = [
      "define i32 @main() {\n  call void @ori_start(i64 0, ptr null)\n  store volatile ptr @arc.make, ptr @slot\n  ret i32 0\n}",
      "define internal ptr @arc.make() {\n  %made = call ptr @ori_rc_alloc(i64 8, i64 8)\n  ret ptr %made\n}",
      "@slot = internal global ptr null, align 8",
      "declare ptr @ori_rc_alloc(i64, i64)",
      "declare void @ori_start(i64, ptr)",
    ];
    await buildNative(llvm.join("\n"), "exe", at("app"), { mode: "release", unitSize: 1 });
    expect((await execa(at("app"))).exitCode).toBe(0);
  });

  test("keeps the bytes of a store that a narrower one does not cover", async () => {
    const llvm = `@word = internal global i64 0
define i32 @main() {
  store i64 1792, ptr @word
  store i8 1, ptr @word
  %second = load volatile i8, ptr getelementptr (i8, ptr @word, i64 1)
  %code = zext i8 %second to i32
  ret i32 %code
}`;
    await buildNative(llvm, "exe", at("app"), { mode: "release" });
    expect((await execa(at("app"), { reject: false })).exitCode).toBe(7);
  });

  test("links a .ll by hand", async () => {
    const flags = await linkFlags("ll", { mode: "release" });
    await execa((await findClang()).path, [HELLO_PATH, ...flags, "-o", at("app")]);
    await expectHello(at("app"));
  });
});

test.each(["release", "debug"] as const)("clang 14 is kept from the passes that crash it (%s)", async (mode) => {
  vi.stubEnv("ORI_CLANG", "clang-14");
  const loops = fs.readFileSync(new URL("loops.ll", import.meta.url), "utf8");
  await buildNative(HELLO + loops, "exe", at("app"), { mode });
  await expectHello(at("app"));
});

describe("finding clang", () => {
  beforeEach(() => {
    vi.stubEnv("ORI_CLANG", "");
    vi.stubEnv("PATH", at("bin"));
  });

  test("takes the newest, by number", async () => {
    fakeTool("clang-9", "");
    fakeTool("clang-16", "");
    fakeTool("clang-format-30", "");
    const newest = fakeTool("clang", "echo 'Vendor clang version 17.0.1'");
    expect(await findClang()).toEqual({ path: newest, version: 17 });
  });

  test("for a sanitizer, takes the newest that has its runtime", async () => {
    fakeTool("clang-17", "echo /nowhere");
    fakeTool("clang-16", `echo '${at("bin")}'`);
    fakeTool("libclang_rt.asan-x86_64.a", "");
    expect((await findClang("address")).version).toBe(16);
    await expectToolError(findClang("thread"), /no thread sanitizer runtime.*libclang-rt-17-dev/);
  });

  test("says what to do if it is missing, too old or not clang", async () => {
    await expectToolError(findClang(), /not found; install clang 14 or newer/);
    fakeTool("clang-13", "");
    await expectToolError(findClang(), /clang 13, which is too old; install/);
    vi.stubEnv("ORI_CLANG", "clang-99");
    await expectToolError(findClang(), /ORI_CLANG names clang-99, which was not found/);
    vi.stubEnv("ORI_CLANG", fakeTool("cc", "echo gcc 12"));
    await expectToolError(findClang(), /does not run as clang/);
  });
});

describe("the runtime cache", () => {
  test("serves parallel builds when cold and when damaged, and is not rebuilt when sound", async () => {
    vi.stubEnv("ORI_CACHE", at("cache"));
    const buildTogether = async () => {
      for (const child of await Promise.all([linkInChild(at("a")), linkInChild(at("b"))]))
        expect(child.stderr).toBe("");
      for (const name of ["a", "b"]) await expectHello(at(name));
      expect(filesUnder(".").filter((name) => name.includes(".oric-"))).toEqual([]);
    };
    await buildTogether();
    const cached = (name: string) => at("cache", filesUnder("cache").find((file) => file.endsWith(name)) ?? "");
    fs.truncateSync(cached("runtime.o"), 1000);
    fs.rmSync(cached("fast-paths.o.sha256"));
    await buildTogether();

    const { ino } = fs.statSync(cached("runtime.o"));
    const before = fs.readFileSync(at("a"));
    await buildNative(HELLO, "exe", at("a"), { mode: "debug" });
    expect(fs.statSync(cached("runtime.o")).ino).toBe(ino);
    expect(fs.readFileSync(at("a")).equals(before), "the same input gives the same bytes").toBe(true);
  });

  test("moves to a private temporary folder if HOME cannot be written, but not to a shared one", async () => {
    for (const name of ["ORI_CACHE", "XDG_CACHE_HOME"]) vi.stubEnv(name, "");
    vi.stubEnv("HOME", "/dev/null");
    vi.stubEnv("TMPDIR", folder);
    const fallback = at(`oric-cache-${process.getuid?.()}`);
    expect((await linkFlags("obj", { mode: "debug" })).join()).toContain(fallback);
    fs.chmodSync(fallback, 0o777);
    await expectToolError(linkFlags("obj", { mode: "debug" }), /set ORI_CACHE to a writable folder/);
  });
});

describe("linking", () => {
  test("file names that look like options stay file names", async () => {
    const start = process.cwd();
    process.chdir(folder);
    try {
      fs.writeFileSync("-x.c", '#include "ori.h"\n#include <math.h>\ndouble wave(double x) { return sin(x); }\n');
      fs.writeFileSync("@more.c", "int more;\n");
      await buildNative(HELLO, "exe", "-o app", { mode: "debug", inputs: ["-x.c", "@more.c", "-L.", "-lm"] });
    } finally {
      process.chdir(start);
    }
    await expectHello(at("-o app"));
  });

  test("a failure leaves the old output and nothing else", async () => {
    fs.writeFileSync(at("app"), "old");
    const broken = HELLO.replaceAll("ori_print_line", "missing_function");
    await expectToolError(
      buildNative(broken, "exe", at("app"), { mode: "debug" }),
      /missing_function[\s\S]*name the \.c/,
    );
    await expectToolError(
      buildNative(HELLO, "exe", at("absent", "app"), { mode: "debug" }),
      /cannot write in .*absent/,
    );
    expect([filesUnder("."), fs.readFileSync(at("app"), "utf8")]).toEqual([["app"], "old"]);
  });

  test("Ctrl-C leaves no temporary files", async () => {
    vi.stubEnv("ORI_CACHE", at("cache"));
    vi.stubEnv("ORI_CLANG", fakeTool("clang-20", 'touch "$TMPDIR/started"; exec sleep 60'));
    const child = linkInChild(at("app"));
    await vi.waitUntil(() => filesUnder(".").some((name) => name.endsWith("started")), { timeout: 60_000 });
    child.kill("SIGINT");
    expect((await child).signal).toBe("SIGINT");
    expect(filesUnder(".").filter((name) => name.includes(".oric-"))).toEqual([]);
  });
});
