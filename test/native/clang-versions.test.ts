import path from "node:path";
import { describe, expect } from "vitest";
import { HELLO_OUTPUT, ROOT, test } from "../support/workspace.js";

/** Keeps a shared tree on the heap, so that all four counting operations stay. */
const SHARING = `type Tree = enum { Leaf, Node(Tree, Tree) }
fn @grow(%tree: Tree, %levels: int) -> Tree
  start:
    %done = %levels == 0
    Branch %done ? stop : more
  stop:
    Return %tree
  more:
    %node = Construct Variant(Tree.Node)(%tree, %tree)
    %fewer = %levels - 1
    %grown = Apply @grow(%node, %fewer)
    Return %grown
fn @size(%tree: Tree) -> int
  start:
    %tag = Project %tree.0
    Switch %tag [0 => leaf, default => node]
  leaf:
    Return 1
  node:
    %left = Project %tree.Node.1
    %right = Project %tree.Node.2
    %a = Apply @size(%left)
    %b = Apply @size(%right)
    %sum = %a + %b
    Return %sum
fn @main(%args: [str]) -> ()
  start:
    %levels = Apply @len(%args)
    %leaf = Construct Variant(Tree.Leaf)()
    %tree = Apply @grow(%leaf, %levels)
    %size = Apply @size(%tree)
    Apply @print(%size)
    Return ()
`;

const COUNTING_CALL = /<ori_rc_(inc|dec|alloc|free)(_nonatomic)?(_i\d+)?(\.[\w.]+)?>$/m;

describe.each([14, 15, 19])("clang %i", (version) => {
  const env = { ORI_CLANG: `clang-${version}` };

  test.concurrent("builds programs with closures, panics, threads and debug information", async ({ space }) => {
    expect((await space.oric("run hello.arc -g", { env })).stdout).toBe(HELLO_OUTPUT);
    for (const file of ["test/cases/core/caught-panic.arc", "test/valgrind/threads/channel_send.arc"]) {
      const wanted = await space.oric(["run", "--interpret", path.join(ROOT, file)]);
      const { exitCode, stdout, stderr } = await space.oric(["run", path.join(ROOT, file)], { env });
      expect({ exitCode, stdout, stderr }).toEqual({ exitCode: 0, stdout: wanted.stdout, stderr: "" });
    }
  });

  test.concurrent("inlines inc, dec, alloc and free at link time", async ({ space }) => {
    space.write("tree.arc", SHARING);
    // The linker plugin of clang 14 crashes on opaque pointers, so there only oric's own link inlines.
    const step = version === 14 ? "oric build tree.arc" : "$(oric flags --clang) tree.ll $(oric flags)";
    const link = `oric build tree.arc && ${step} -o tree && ./tree 1 2 3`;
    expect(await space.shell(link, { env })).toMatchObject({ stdout: "8\n", stderr: "" });
    for (const operation of ["inc", "dec", "alloc", "free"]) {
      expect(space.read("tree.ll")).toMatch(new RegExp(`call .*@ori_rc_${operation}`));
    }
    const { stdout } = await space.run("objdump", ["-d", "tree"]);
    expect(stdout).toContain("<main>:");
    expect(stdout.match(COUNTING_CALL)?.[0]).toBeUndefined();
  });
});

test("a release build inlines the calls that are there to see at -O0", async ({ space }) => {
  space.write("tree.arc", SHARING);
  const disassembly = async (flags: string): Promise<string> =>
    (await space.shell(`oric build tree.arc ${flags} -o tree && objdump -d tree`, { reject: true })).stdout;
  expect(COUNTING_CALL.test(await disassembly("-O0"))).toBe(true);
  expect((await disassembly("")).match(COUNTING_CALL)?.[0]).toBeUndefined();
});
