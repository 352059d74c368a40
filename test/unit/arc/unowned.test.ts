import { expect, test } from "vitest";
import { checkModule } from "../../../src/pipeline.js";
import { managed, read } from "../../support/managed.js";

const PRELUDE = `type Chain = enum { End, Link(str, Chain) }
${managed("take(%xs: [str] [own]) -> ()", "RcDec %xs; Return ()")}`;
const PARAMS = "%s: str [own], %lent: [str] [borrow], %c: bool";
const LEND = "%l = Apply @__lend(%s)";
const SHELL = `${LEND}; %t = Construct List(%l)`;

function check(body: string): void {
  checkModule(read(managed(`f(${PARAMS}) -> ()`, `${body}; Return ()`) + PRELUDE));
}

function faultOf(body: string): string {
  try {
    check(body);
    return "accepted";
  } catch (error) {
    return (error as { diagnostics: { message: string }[] }).diagnostics[0].message;
  }
}

test.each([
  ["a shell that goes before its lender", `${SHELL}; RcDec %t; RcDec %s`],
  ["a shell that is updated", `${SHELL}; %u = Apply @reverse(%t); RcDec %u; RcDec %s`],
  [
    "an unowned value that is unpacked",
    `${LEND}; %p = Construct Tuple(%l, 1); %k = Project %p.0; Unpack %p(0: %k); RcDec %k; RcDec %s`,
  ],
  [
    "a loop that stores parts of one list",
    `%e: [str] = Construct List(); Jump h(%e); h: (%t: [str]); %x = Apply @__peek(%lent, 0); %l = Apply @__lend(%x);
     %u = Apply @push(%t, %l); Branch %c ? again : out; again:; Jump h(%u); out:; RcDec %u; RcDec %s`,
  ],
])("accepts %s", (_, body) => {
  expect(faultOf(body)).toBe("accepted");
});

test.each([
  ["a lender that goes first", `${SHELL}; RcDec %s; RcDec %t`, /nothing keeps %s alive, but %t still borrows it/],
  [
    "a lender that a jump takes",
    `${SHELL}; Branch %c ? a : b; a:; Jump m(%s); b:; RcDec %s; Jump m("x"); m: (%p: str); RcDec %t; RcDec %p`,
    /nothing keeps %s alive/,
  ],
  [
    "a copied list that goes first",
    `${LEND}; %xs = Apply @reverse(%lent [borrow]); %t = Apply @push(%xs [borrow], %l); RcDec %xs; RcDec %t; RcDec %s`,
    /nothing keeps %xs alive/,
  ],
  ["a shell that is given away", `${SHELL}; Apply @take(%t); RcDec %s`, /%t holds no count on its contents/],
  ["a shell that is incremented", `${SHELL}; RcInc %t; RcDec %t; RcDec %t; RcDec %s`, /%t holds no count/],
  ["a shell in a counted list", `${SHELL}; %o = Construct List(%t); RcDec %o; RcDec %s`, /%t holds no count/],
  ["an unowned value that is updated", `${LEND}; %u = Apply @concat(%l, "x"); RcDec %u; RcDec %s`, /%l holds no count/],
  [
    "a count in a shell",
    `${LEND}; RcInc %s; %t = Construct List(%l, %s); RcDec %t; RcDec %s`,
    /would never release %s/,
  ],
  [
    "an unowned value in a counted list",
    `${LEND}; RcInc %lent; %u = Apply @push(%lent, %l); RcDec %u; RcDec %s`,
    /%lent counts its contents|%lent holds no count/,
  ],
  [
    "a field kept from a shell",
    `${LEND}; %t = Construct Variant(Chain.Link)(%l, (End: Chain)); %k = Project %t.Link.1; Unpack %t.Link(1: %k); RcDec %k; RcDec %s`,
    /%t holds no count/,
  ],
  [
    "a lender from the last turn of a loop",
    `Jump h("", %s); h: (%p: str, %old: str); %new = Apply @str(1); %l = Apply @__lend(%old); RcDec %p; RcDec %old;
     Branch %c ? again : out; again:; Jump h(%l, %new); out:; RcDec %l; RcDec %new`,
    /%p borrows from %old, which is not defined before it/,
  ],
])("refuses %s", (_, body, message) => {
  expect(faultOf(body)).toMatch(message);
});
