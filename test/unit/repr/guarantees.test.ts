/** Which functions keep which guarantees. The wording of refusals is tested in test/cases/guarantees. */
import { describe, expect, test } from "vitest";
import type { Guarantee } from "../../../src/ir/ir.js";
import { compileModule } from "../../../src/pipeline.js";
import { read } from "../../support/managed.js";

const TYPES = `
type Cell = boxed struct { n: int }
type Box = boxed struct { left: Cell, right: Cell }
type Tree = enum { Leaf, Node(Tree, str, Tree) }
type Two = struct { done: [int], todo: [int] }`;

/** Guarantees keep these from being inlined. */
const HELPERS = `
fn @bump(%c: Cell) -> Cell; #nocopy; b:; %n = Project %c.n; %m = ~%n; %d = Construct Struct(Cell)(%m); Return %d
fn @left(%b: Box) -> Cell; #nocopy; b:; %l = Project %b.left; Return %l
fn @peek(%c: Cell) -> int; #nocopy; b:; %n = Project %c.n; Return %n
fn @digits(%n: int) -> str; #nocopy; b:; %s = Apply @str(%n); Return %s`;

/** `;` ends a line. The guarantee goes on `@f`, whose header comes first. */
function holds(guarantee: Guarantee, program: string): boolean {
  const helpers = HELPERS.replaceAll("fn @", "internal fn @");
  const text = `${program.replace(";", `; #${guarantee}; b:;`)}${helpers}${TYPES}`.replaceAll(";", "\n");
  let isBroken = false;
  const onBrokenGuarantee = (name: string, broken: Guarantee): void => {
    isBroken ||= name === "f" && broken === guarantee;
  };
  compileModule(read(text), { onBrokenGuarantee, verifyEach: true });
  return !isBroken;
}

function cases(guarantee: Guarantee, accepted: Record<string, string>, refused: Record<string, string>): void {
  describe(`#${guarantee}`, () => {
    test.each(Object.entries(accepted))("accepts %s", (_, program) => expect(holds(guarantee, program)).toBe(true));
    test.each(Object.entries(refused))("refuses %s", (_, program) => expect(holds(guarantee, program)).toBe(false));
  });
}

const PAIR = "%p = Construct Tuple(%x, %y); Return %p";
const TREE_MAP = `fn @f(%t: Tree) -> Tree; %k = Project %t.0; Switch %k [0 => leaf, default => node]; leaf:; Return %t; node:
  %l = Project %t.Node.1; %s = Project %t.Node.2; %r = Project %t.Node.3`;
const CALLED_WITH = (maker: string): string =>
  `fn @main(%a: [str]) -> (); b:; %n = Apply @len(%a); ${maker}; %gs = Apply @filled(2, %g); %h = Apply @__index(%gs, %n)`;

cases(
  "fbip",
  {
    "a value that is shared after its update": `fn @f(%c: Cell) -> (Cell, Cell); %x = Apply @bump(%c); %y = %x; ${PAIR}`,
    "sharing on one path and an update on the other": `fn @f(%c: Cell, %k: bool) -> (Cell, Cell?); Branch %k ? a : z
      a:; %o = Construct Variant(Option.Some)(%c); %p = Construct Tuple(%c, %o); Return %p
      z:; %d = Apply @bump(%c); %q = Construct Tuple(%d, (None: Cell?)); Return %q`,
    "a value that was only lent before": `fn @f(%c: Cell) -> (int, Cell); %x = Apply @peek(%c); %y = Apply @bump(%c); ${PAIR}`,
    "an update of one field while another is shared": `fn @f(%b: Box) -> (Box, Cell); %y = Project %b.left; %r = Project %b.right
      %s = Apply @bump(%r); %x = Construct Struct(Box)(%y, %s); ${PAIR}`,
    "a field that an accessor takes from a parent that dies":
      "fn @f(%b: Box) -> Cell; %l = Apply @left(%b); %c = Apply @bump(%l); Return %c",
    "a field that an accessor only looked at before": `fn @f(%b: Box) -> (int, Cell); %seen = Apply @left(%b); %x = Apply @peek(%seen)
      %l = Project %b.left; %y = Apply @bump(%l); ${PAIR}`,
    "a recursion over a tree": `${TREE_MAP}; %a = Apply @f(%l); %z = Apply @f(%r); %u = Construct Variant(Tree.Node)(%z, %s, %a); Return %u`,
    "a literal stored in a reused node": `${TREE_MAP}; %a = Apply @f(%l); %z = Apply @f(%r); %u = Construct Variant(Tree.Node)(%a, "x", %z); Return %u`,
    "growing one list of a struct whose other is empty": `fn @f(%xs: [int]) -> Two; %e: [int] = Construct List()
      %t = Construct Struct(Two)(%xs, %e); %u = Apply @add(%t); Return %u
      internal fn @add(%t: Two) -> Two; #noatomic; b:; %d = Project %t.done; %o = Project %t.todo; %m = Apply @push(%d, 1)
      %u = Construct Struct(Two)(%m, %o); Return %u`,
    "updates in a loop": `fn @f(%xs: [int]) -> [int]; Jump l(%xs, 0); l: (%ys: [int], %i: int); %k = %i < 9; Branch %k ? t : e
      t:; %zs = Apply @push(%ys, %i); %j = %i + 1; Jump l(%zs, %j); e:; Return %ys`,
    "a given closure that allocates": `fn @f(%g: (int) -> str) -> str; %s = ApplyIndirect %g(1); Return %s
      ${CALLED_WITH("%g = PartialApply @digits()")}; %s = Apply @f(%h); Apply @print(%s); Return ()`,
  },
  {
    "a field whose parent lives on": `fn @f(%x: Box) -> (Box, Cell); %l = Project %x.left; %y = Apply @bump(%l); ${PAIR}`,
    "a field that a callee takes from a parent that lives on": `fn @f(%x: Box) -> (Box, Cell); %l = Apply @left(%x); %y = Apply @bump(%l); ${PAIR}`,
    "a field of a parent out of which a callee took it before": `fn @f(%b: Box) -> (Cell, Cell); %x = Apply @left(%b)
      %l = Project %b.left; %y = Apply @bump(%l); ${PAIR}`,
    "a field that an accessor takes from a parent with twins": `fn @f(%c: Cell) -> (Cell, Cell);
      %t = Construct Struct(Box)(%c, %c); %l = Apply @left(%t); %x = Project %t.right; %y = Apply @bump(%l); ${PAIR}`,
    "an element of a list that lives on": `fn @f(%x: [Cell]) -> ([Cell], Cell); %c = Apply @__index(%x, 0); %y = Apply @bump(%c); ${PAIR}`,
    "a value that was put in a list before": `fn @f(%cs: [Cell], %c: Cell) -> ([Cell], Cell); %x = Apply @push(%cs, %c); %y = Apply @bump(%c); ${PAIR}`,
    "a value that a callee shares": `fn @f(%c: Cell, %d: Cell) -> (Cell, Cell); %t = Apply @same(%c); %a = Project %t.0; %x = Project %t.1
      %y = Apply @bump(%a); ${PAIR}
      internal fn @same(%c: Cell) -> (Cell, Cell); #nocopy; b:; %p = Construct Tuple(%c, %c); Return %p`,
    "a subtree that is visited twice": `${TREE_MAP}; %a = Apply @f(%l); %z = Apply @f(%l); %u = Construct Variant(Tree.Node)(%a, %s, %z); Return %u`,
    "a value shared in an earlier turn": `fn @f(%c: Cell, %cs: [Cell]) -> [Cell]; Jump l(%c, %cs); l: (%d: Cell, %ds: [Cell])
      %e = Apply @bump(%d); %es = Apply @push(%ds, %e); %n = Apply @len(%es); %k = %n < 9; Branch %k ? t : z
      t:; Jump l(%e, %es); z:; Return %es`,
    "a borrowed argument": "export fn @f(%c: Cell [borrow]) -> Cell; %d = Apply @bump(%c); Return %d",
    "a static constant": "fn @f() -> Cell; %c = Construct Struct(Cell)(1); %d = Apply @bump(%c); Return %d",
    "a literal that a callee grows": `fn @f(%s: str) -> str; %t = Apply @add("a", %s); Return %t
      internal fn @add(%a: str, %s: str) -> str; #nocopy; b:; %t = %a + %s; Return %t`,
    "a closure of its own that allocates": `fn @f(%k: bool, %h: (int) -> str) -> str; %g = PartialApply @digits()
      %c = Select %k ? %g : %h; %s = ApplyIndirect %c(1); Return %s`,
    "what a closure shares": `fn @f(%g: () -> Cell) -> Cell; %c = ApplyIndirect %g(); %d = Apply @bump(%c); Return %d
      fn @id(%c: Cell) -> Cell; b:; Return %c
      ${CALLED_WITH("%c = Construct Struct(Cell)(%n); %g = PartialApply @id(%c)")}; Apply @f(%h); Return ()`,
    "what a channel gives": `fn @f(%ch: chan<Cell>) -> Cell; %o = Apply @recv(%ch); %c = Project %o.Some.1; %d = Apply @bump(%c); Return %d`,
  },
);

cases(
  "noalloc",
  { "a receive": "fn @f(%ch: chan<int>) -> int?; %o = Apply @recv(%ch); Return %o" },
  {
    "a send in a callee": `fn @f(%ch: chan<int>) -> (); Apply @g(%ch); Return (); fn @g(%ch: chan<int>) -> (); #nocopy; b:; Apply @send(%ch, 1); Return ()`,
    "an uncalled function that shares what it updates": `internal fn @f(%x: Cell) -> (Cell, Cell); %y = Apply @bump(%x); ${PAIR}`,
  },
);

const SET = "%y = Apply @set(%xs, 0, 1)";

cases(
  "nocopy",
  {
    "a list from C": `export fn @f(%xs: [int]) -> [int]; ${SET}; Return %y`,
    "a list that it builds for C":
      "export fn @f() -> [int]; %e: [int] = Construct List(); %y = Apply @push(%e, 1); Return %y",
  },
  {
    "a list from C that it shares itself": `fn @f(%ys: [int], %all: [[int]]) -> ([[int]], [int]); %x = Apply @push(%all, %ys); %xs = %ys; ${SET}; ${PAIR}`,
    "a list that its caller shares and later gives to C": `fn @f(%xs: [int]) -> [int]; ${SET}; Return %y
      extern fn @c([int] [borrow]) -> ()
      fn @main() -> (); b:; %xs = Apply @filled(3, 0); %ys = Apply @f(%xs); Apply @c(%xs); Apply @c(%ys); Return ()`,
    "a static list that C gets": `export fn @f() -> [int]; %xs = Construct List(1, 2); ${SET}; Return %y`,
  },
);

const WITH_CHANNEL = "fn @main() -> (); b:; %ch: chan<int> = Apply @channel()";
const CAPTURING = `fn @use(%ch: chan<int>) -> (); b:; Apply @close(%ch); Return ()
  ${WITH_CHANNEL}; %g = PartialApply @use(%ch); %gs = Construct List(%g); Apply @f(%gs); Return ()`;

cases(
  "noatomic",
  {
    "a channel that is only borrowed": `fn @f(%ch: chan<int>) -> (); Apply @send(%ch, 1); Return (); ${WITH_CHANNEL}; Apply @f(%ch); Return ()`,
    "a call of a closure that only borrows its capture": `fn @f(%gs: [() -> ()]) -> (); %g = Apply @__index(%gs, 0); ApplyIndirect %g(); Return (); ${CAPTURING}`,
  },
  {
    "dropping a closure that captured a channel": `fn @f(%gs: [() -> ()]) -> [() -> ()]; %hs = Apply @remove(%gs, 0); Return %hs; ${CAPTURING}`,
    "a panic that releases a channel": `fn @f(%ch: chan<int>, %n: int) -> (chan<int>, int); %x = %ch; %y = %n + 1; ${PAIR}`,
    "a send that fails and releases its value":
      "fn @f(%ch: chan<str> [borrow], %s: str) -> (); Apply @send(%ch, %s); Return ()",
    "a spawn": "fn @f(%g: () -> int) -> task<int>; %t = Apply @spawn(%g); Return %t",
  },
);
