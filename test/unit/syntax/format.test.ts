import { expect, test } from "vitest";
import { formatSource } from "../../../src/syntax/format.js";
import { faultsIn, reprint, samplePrograms } from "../../support/reading.js";

const format = (text: string) => formatSource({ path: "a.arc", text });

const TIDY = `// A heading.

type Tree<T> = enum { Leaf, Node(Tree<T>, {T: int}) } ; why
type Wide = boxed struct {
  // The first.
  a: Tree<Tree<int>>?,
  b: (int) -> {str},
}
extern fn @c(str [borrow]) -> ()

// About f.
fn @f(%a: int [own]) -> () -> int [entry: start] at "a.ml":1:2
  captures: 1
  #managed
  // About the block.
  start: (%p: (int, str))
    %b: Tree<int> [RcPtr] = Construct Variant(Tree.Leaf)()
    %c = %a >> -0x10
    %d = %a >= (1: byte)
    %e = - 1
    %f = -%a
    %g = 1 - -inf
    %h = %a div (1: byte)
    %i = Select %d ? (None: int?) : (#hole: Tree<int>)
    %j = Construct List(
      -1, // one
      "a  ;b"
    )
    RcInc %b [HeapPtr] x2 [non-atomic]
    burden_dec_partial %b skip=[1,2]
    Set %b.Node.1 = -1
    // Left over.

    Switch %a [-1 => start, default => start]
  next:
    Return () at "a.ml":3
`;

test("a tidy file stays as it is", () => {
  expect(format(TIDY)).toBe(TIDY);
});

test("indentation, spaces and blank lines are put right", () => {
  const isVerbatim = (line: string) => /\/\/|;|burden/.test(line);
  const reshape = (change: (line: string) => string) =>
    TIDY.split("\n")
      .map((line) => (isVerbatim(line) ? line : change(line)))
      .join("\n");
  const spread = reshape((line) => `\t${line.replace(/[,:()[\]{}?]/g, " $& ")}  `);
  const packed = reshape((line) => line.trim().replace(/ ?([,:=()[\]{}?]) ?/g, "$1"));
  expect(format(`\n\n${spread}\n\n`)).toBe(TIDY);
  expect(format(packed.replaceAll("\n\n", "\n\n\n").trimEnd())).toBe(TIDY);
});

test("functions are set apart", () => {
  const fn = "fn @f() -> ()\n  a:\n    Return ()\n";
  expect(format(`${fn}// next\n${fn}`)).toBe(`${fn}\n// next\n${fn}`);
});

test("a file that does not parse is refused", () => {
  expect(faultsIn(() => format("fn @f() -> ()\na:\nReturn (\n"))).toMatchObject([{ loc: { line: 3 } }]);
});

test("every sample keeps its meaning and its comments, and its dump is already tidy", () => {
  const comments = (text: string) => text.match(/(?<=^\s*)\/\/.*\S/gm);
  for (const { path, text } of samplePrograms()) {
    const dump = reprint(text);
    expect(reprint(format(text)), path).toBe(dump);
    expect(comments(format(text)), path).toEqual(comments(text));
    expect(format(dump), path).toBe(dump);
  }
});
