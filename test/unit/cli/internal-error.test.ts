import { expect, test, vi } from "vitest";
import { runCommand } from "../../../src/cli/program.js";
import { reportFailure } from "../../../src/cli/terminal/failure.js";
import { say, writeStream } from "../../../src/cli/terminal/streams.js";
import { forEachBody } from "../../../src/ir/edit.js";

vi.mock("../../../src/cli/terminal/streams.js", async (original) => ({
  ...(await original<object>()),
  say: vi.fn(),
  writeStream: vi.fn(),
}));
vi.mock("../../../src/arc/reuse.js", () => ({
  reuseMemory: (module) =>
    forEachBody(module, (fn) => {
      if (fn.name === "main") throw new TypeError("planted");
    }),
}));

test("a crash names the pass, the function and a --disable that really avoids it", async () => {
  const args = ["build", "examples/hello.arc", "-o", "-"];
  expect(await runCommand(args).catch(reportFailure)).toBe(3);
  const said = vi.mocked(say).mock.calls.join("");
  expect(said).toContain("internal error in pass 'reuse' while compiling @main: planted");
  expect(said).toContain("--disable reuse");
  expect(said).not.toMatch(/^\s+at /m);
  expect(writeStream).not.toHaveBeenCalled();

  expect(await runCommand([...args, "--disable", "reuse"])).toBe(0);
  expect(writeStream).toHaveBeenCalledOnce();
});
