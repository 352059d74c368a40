/** What generated code shares with the linker and the stack. */
import { execa } from "execa";
import { expect, test } from "vitest";
import { isReliedOn } from "../../src/check/c/names.js";
import { compile } from "../../src/index.js";
import { linkOptionsFor, withNative } from "../../src/toolchain/native.js";

test.each([[[]], [["--debug"]]])("no export can clash with a symbol of the runtime, built with %j", async (flags) => {
  const { stdout } = await execa("bin/oric.js", ["flags", "--obj", ...flags]);
  const objects = stdout.split(" ").filter((flag) => flag.endsWith(".o"));
  const listed = await execa("nm", ["--extern-only", "--format=just-symbols", ...objects]);
  const symbols = listed.stdout.split("\n").filter((line) => /^\w+$/.test(line));
  expect(symbols).toContain("malloc");
  expect(symbols.filter((symbol) => !symbol.startsWith("ori_") && !isReliedOn(symbol))).toEqual([]);
});

test("a frame of several pages touches each of them", async () => {
  const numbers = Array.from({ length: 900 }, () => "%n").join(", ");
  const result = compile(`export fn @pick(%n: int) -> int
  start:
    %xs = Construct List(${numbers})
    %x = Apply @__index(%xs, %n)
    Return %x`);
  expect(result.llvm).toMatch(/alloca \[7216 x i8\]/);
  const { stdout } = await withNative(result.llvm, "obj", linkOptionsFor({}), (file) => execa("objdump", ["-d", file]));
  expect(stdout).toMatch(/sub +\$0x1000,%rsp\n.*movq +\$0x0,\(%rsp\)/);
});
