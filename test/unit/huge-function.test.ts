import { expect, test } from "vitest";
import { compile } from "../../src/index.js";

/** Prints a number `prints` times, and then once in a loop. */
function llvmFor(prints) {
  const result = compile(`fn @show(%n: int) -> ()
  start:
${"    Apply @print(%n)\n".repeat(prints)}    Jump loop
  loop:
    Apply @print(1.5)
    Jump loop
`);
  if (!result.ok) throw new Error(result.message);
  return result.llvm;
}

test("a function keeps a much-used helper out of line, but not in its loops", () => {
  const huge = llvmFor(100);
  expect(huge).toMatch(/call void @print\S+\(ptr null, i64 \S+\) noinline$/m);
  expect(huge).toMatch(/call void @print\S+\(ptr null, double \S+\)$/m);
  expect(llvmFor(10)).not.toContain("noinline");
});
