import { describe, expect } from "vitest";
import { HELLO, HELLO_OUTPUT, manyFunctions, test } from "../../support/workspace.js";

const BROKEN = "fn @main() -> ()\n  start:\n    Apply @prnt(1)\n    Return ()\n";
const ECHO = `fn @main(%args: [str]) -> int
  start:
    %joined = Apply @join(%args, "|")
    Apply @print(%joined)
    Jump loop
  loop:
    %line = Apply @read_line()
    %tag = Project %line.0
    Switch %tag [0 => some, default => done]
  some:
    %text = Project %line.Some.1
    Apply @print(%text)
    Jump loop
  done:
    Return 7
`;

describe("calling", () => {
  test("--version and help with examples", async ({ space }) => {
    expect((await space.oric("--version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    for (const command of ["", "build", "run", "check", "opt", "explain", "fmt", "flags"]) {
      const { exitCode, stdout } = await space.oric(`${command} --help`.trim());
      expect(exitCode).toBe(0);
      expect(stdout).toMatch(new RegExp(`Examples:\\n.*oric ${command}`));
    }
  });

  test.for([
    ["biuld hello.arc", "Did you mean build?"],
    ["build", "missing required argument"],
    ["build hello.arc --disable stak", "'stak' is not one of"],
    ["build hello.arc --sanitize memory", "address, thread"],
    ["build absent.arc", "cannot read absent.arc: there is no such file"],
    ["build hello.arc absent.c -o app", "cannot read absent.c"],
    ["build hello.arc -lm -o app.ll", "-lm can only go into an executable"],
    ["build - -", "only once"],
    ["opt hello.arc", "--passes"],
    ["explain hello.arc --function mian", "does not define @mian; did you mean @main?"],
  ])("oric %s is a wrong call", async ([args, message], { space }) => {
    const { exitCode, stdout, stderr } = await space.oric(args);
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: "" });
    expect(stderr).toContain(message);
    expect(space.list()).toEqual(["hello.arc"]);
  });

  test("a missing clang is a missing tool, which the interpreter does not need", async ({ space }) => {
    const env = { ORI_CLANG: space.path("no-clang") };
    expect(await space.oric("run hello.arc", { env })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("ORI_CLANG"),
    });
    expect(await space.oric("run --interpret hello.arc", { env })).toMatchObject({ exitCode: 0, stdout: HELLO_OUTPUT });
  });
});

describe("build", () => {
  test("the output's name or --emit says what to write", async ({ space }) => {
    await space.oric("build hello.arc");
    await space.oric("build hello.arc -o counted.arc");
    await space.oric("build hello.arc --emit arc -o counted.txt");
    expect(space.read("hello.ll")).toMatch(/^define .*@main\(/m);
    expect(space.read("counted.arc")).toContain("#managed");
    expect(space.read("counted.txt")).toBe(space.read("counted.arc"));
    expect((await space.oric("run --interpret counted.arc")).stdout).toBe(HELLO_OUTPUT);
    expect((await space.oric("build -", { input: HELLO })).stdout).toMatch(/^define .*@main\(/m);
  });

  test("--emit header", async ({ space }) => {
    space.write("lib.arc", "export fn @twice(%n: int) -> int\n  start:\n    %r = %n * 2\n    Return %r\n");
    await space.oric("build lib.arc --emit header");
    expect(space.read("lib.h")).toMatch(/int64_t twice\(int64_t/);
  });

  test("--emit dot draws one function's blocks and edges, with its strings quoted", async ({ space }) => {
    space.write("echo.arc", `${ECHO.replace('"|"', '"\\"]; x -> y"')}\n${manyFunctions(1)}`);
    const { stdout } = await space.oric("build echo.arc -O0 --emit dot --function main -o -");
    expect(stdout).toMatch(/"main\S*\.\d+" -> "main\S*\.\d+" \[label="default"\]/);
    expect(stdout).toContain("@read_line()");
    expect(stdout).not.toContain("cluster_f0");
    expect(stdout.replace(/"(\\.|[^"\\])*"/g, "")).not.toMatch(/x -> y|"/);
  });

  test("an executable needs @main", async ({ space }) => {
    space.write("lib.arc", manyFunctions(1));
    const { exitCode, stderr } = await space.oric("build lib.arc -o app");
    expect(exitCode).toBe(1);
    expect(stderr).toContain("lib.arc:1:1: error: the program has no @main");
  });

  test("--stats, ORI_LOG and --dump-after show the passes", async ({ space }) => {
    const args = "build hello.arc --stats stats.json --disable reuse --dump-after insert --verify-each";
    const { stderr } = await space.oric(args, { env: { ORI_LOG: "ori_arc=info" } });
    expect(stderr).toMatch(/^INFO ori_arc: function=@main knownsafe_pairs_eliminated=\d+ .*rc_ops_after=\d+/m);
    expect(stderr).toMatch(/=== after insert ===[\s\S]*RcDec/);
    expect(stderr).not.toContain("ori_pass");
    const stats = JSON.parse(space.read("stats.json"));
    expect(stats.rc_ops_before).toBeGreaterThan(0);
    expect(stats).toMatchObject({ knownsafe_pairs_eliminated: expect.any(Number), total_ms: expect.any(Number) });
    expect(stats.passes).toContainEqual(expect.objectContaining({ name: "insert", ms: expect.any(Number) }));
    expect(stats.passes).not.toContainEqual(expect.objectContaining({ name: "reuse" }));
  });

  test("a large input, from a file or a pipe, gets a larger heap than V8 gives by default", async ({ space }) => {
    const large = `${"// padding\n".repeat(50_000)}${HELLO}`;
    space.write("large.arc", large);
    space.write("spy.cjs", 'require("fs").appendFileSync("starts", JSON.stringify(process.execArgv));');
    const env = { NODE_OPTIONS: "--require ./spy.cjs" };
    expect((await space.oric("run --interpret large.arc", { env })).stdout).toBe(HELLO_OUTPUT);
    expect(space.read("starts")).toMatch(/^\[\]\[.*semi-space.*old-space.*\]$/);
    expect((await space.oric("run --interpret -", { input: large })).stdout).toBe(HELLO_OUTPUT);
    expect((await space.oric("check -", { input: `${large}nonsense` })).exitCode).toBe(1);
  });
});

test("check reports a fault with its place, and is otherwise silent", async ({ space }) => {
  space.write("broken.arc", BROKEN);
  expect(await space.oric("check hello.arc")).toMatchObject({ exitCode: 0, stdout: "", stderr: "" });
  const { exitCode, stderr } = await space.oric("check broken.arc");
  expect(exitCode).toBe(1);
  expect(stderr).toMatch(/^broken\.arc:3:\d+: error: .*prnt.*\n +3 \| {5}Apply @prnt\(1\)\n +\| +\^\n/);
  expect(stderr).toMatch(/did you mean .*print/);
});

test("opt runs only the passes named", async ({ space }) => {
  expect((await space.oric("opt hello.arc --passes lower")).stdout).toMatch(/^(?![\s\S]*RcDec)[\s\S]*fn @main/);
  expect((await space.oric("opt hello.arc --passes borrow,insert")).stdout).toContain("RcDec");
});

test("the interpreter gets the arguments and input, and gives the exit code", async ({ space }) => {
  space.write("echo.arc", ECHO);
  const long = "é".repeat(50_000);
  const ran = await space.oric("run --interpret echo.arc -- --help -- é", { input: `a\r\n${long}\n\nlast` });
  expect(ran).toMatchObject({ exitCode: 7, stdout: `--help|--|é\na\n${long}\n\nlast\n` });
});

test("fmt rewrites in place, and --check only tells", async ({ space }) => {
  const untidy = "fn @main()->()\nstart:\nReturn   () // done\n";
  space.write("a.arc", untidy);
  expect(await space.oric("fmt --check a.arc")).toMatchObject({ exitCode: 1, stdout: "a.arc\n" });
  expect(space.read("a.arc")).toBe(untidy);
  space.write("bad.arc", 'fn @main( "');
  expect((await space.oric("fmt bad.arc a.arc")).exitCode).toBe(1);
  expect(space.read("bad.arc")).toBe('fn @main( "');
  expect(space.read("a.arc")).toMatch(/^fn @main\(\) -> \(\)\n {2}start:\n {4}Return \(\) +\/\/ done\n$/);
  expect((await space.oric("fmt --check a.arc")).exitCode).toBe(0);
  expect((await space.oric("fmt -", { input: untidy })).stdout).toBe(space.read("a.arc"));
});

test("colour appears only on a terminal, and not under NO_COLOR", async ({ space }) => {
  space.write("broken.arc", BROKEN);
  const red = "\x1b[31m";
  expect((await space.onTerminal("check broken.arc")).stdout).toContain(red);
  expect((await space.onTerminal("explain hello.arc")).stdout).toContain("\x1b[32m");
  expect((await space.onTerminal("check broken.arc", { NO_COLOR: "1" })).stdout).not.toContain(red);
  expect((await space.oric("check broken.arc", { env: { FORCE_COLOR: "1" } })).stderr).not.toContain("\x1b");
});
