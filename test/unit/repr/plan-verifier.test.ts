/** Each rule of the plan verifier, with a right plan that is then made wrong. Every other test shows it a right one. */
import fs from "node:fs";
import { expect, test } from "vitest";
import { forEachInstr } from "../../../src/ir/edit.js";
import { type Func, type Instr, NO_VAR, type Var } from "../../../src/ir/ir.js";
import { compileModule } from "../../../src/pipeline.js";
import type { Instance, PlannedClass, Region, ReprPlan, Storage } from "../../../src/repr/plan.js";
import { verifyPlan } from "../../../src/verify/plan/plan.js";
import { read } from "../../support/managed.js";

/** The means to spoil one function's plan. Vars go by their names. */
class Plant {
  readonly fn: Func;

  constructor(
    readonly plan: ReprPlan,
    readonly instance: Instance,
  ) {
    this.fn = instance.fn;
  }

  variable(name: string): Var {
    return this.fn.vars.findIndex((info, id) => info.name === name && this.instance.classOf(id as Var)) as Var;
  }

  instr(isWanted: (instr: Instr) => boolean): Instr {
    const found: Instr[] = [];
    forEachInstr(this.fn, (instr) => isWanted(instr) && found.push(instr));
    return found[0];
  }

  maker(name: string): Instr {
    return this.instr(({ dest }) => this.fn.vars[dest]?.name === name);
  }

  classOf(name: string): PlannedClass {
    return this.instance.classOf(this.variable(name)) as PlannedClass;
  }

  /** Changes the storage for all classes that have the var's. */
  store(name: string, change: Partial<Storage>): void {
    Object.assign(this.instance.reprOf(this.variable(name)).storage, change);
  }

  /** Moves each class that is stored as the var's is to a region of its own, which never ends. */
  place(name: string, placement: Region["placement"]): void {
    const { instance } = this;
    const { storage } = instance.reprOf(this.variable(name));
    const regions = new Map<PlannedClass, Region & { sites: Map<Instr, number> }>();
    const regionOf = new Map(instance.frame.regionOf);
    forEachInstr(this.fn, (instr) => {
      const flow = (instr.op === "construct" || instr.op === "builtin") && instance.classOf(instr.dest);
      if (!flow || instance.classes.storageOf(flow) !== storage) return;
      const region = regions.get(flow) ?? { placement, sites: new Map(), headStart: 0 };
      region.sites.set(instr, 64);
      regions.set(flow, region);
      regionOf.set(instr, region);
    });
    this.store(name, { placement });
    this.reframe({ regions: [...instance.frame.regions, ...regions.values()], regionOf });
  }

  reframe(change: Partial<Instance["frame"]>): void {
    Object.assign(this.instance, { frame: { ...this.instance.frame, ...change } });
  }
}

function refuses(rule: RegExp, source: string, spoil: (plant: Plant) => void, name = "main"): void {
  const text = source.endsWith(".arc") ? fs.readFileSync(`test/cases/${source}`, "utf8") : source.replaceAll(";", "\n");
  const module = read(text);
  const stop = new Error("planned");
  const afterPlan = (plan: ReprPlan): void => {
    // A `@main` that takes arguments is renamed.
    const [instance] = [`${name}$args`, name].flatMap((each) => plan.instances.filter(({ fn }) => fn.name === each));
    spoil(new Plant(plan, instance));
    expect(() => verifyPlan(module, plan, true)).toThrow(rule);
    throw stop;
  };
  expect(() => compileModule(module, { afterPlan, disable: ["inline", "static", "unbox"] })).toThrow(stop);
}

const CELL = "type Cell = boxed struct { n: int }";
const SHOW = "fn @show(%c: Cell) -> (); b:; %n = Project %c.n; Apply @print(%n); Return ()";
const main = (body: string, rest = ""): string => `fn @main() -> (); b:; ${body}; Return (); ${CELL}; ${SHOW}; ${rest}`;
const TEXT = '%s = Apply @repeat("x", 9)';
const UNCOUNTED = { width: 0, unique: true } as const;
const ANOTHER_REFERENCE = /without a count gets another reference/;
const LOCAL = main("%c = Construct Struct(Cell)(1); Apply @show(%c); Apply @show(%c)");
const MAKE = "fn @make() -> Cell; b:; %c = Construct Struct(Cell)(1); Return %c";
const SENT = main(`%ch: chan<[str]> = Apply @channel(); ${TEXT}; %ss = Construct List(%s, %s); Apply @send(%ch, %ss)`);

test.each([
  ["an increment", "%ss = Construct List(%s, %s); Apply @take(%ss)"],
  ["a builtin", "%ss = Apply @filled(9, %s); Apply @take(%ss)"],
  ["a copy of its list", "%ss = Construct List(%s); %ts = Apply @reverse(%ss); Apply @take(%ts); Apply @take(%ss)"],
  ["a callee", "%ss = Apply @twice(%s); Apply @take(%ss)"],
  ["a closure's call", "%f = PartialApply @twice(%s); %fs = Construct List(%f); Apply @run(%fs)"],
])("an uncounted object is not duplicated by %s", (_, body) => {
  const rest = `fn @take(%ss: [str]) -> (); b:; %ts = Apply @sort(%ss); %t = Apply @__index(%ts, 0); Apply @print(%t); Return ()
    fn @text() -> str; b:; ${TEXT}; Return %s
    fn @twice(%t: str) -> [str]; b:; %ts = Construct List(%t, %t); Return %ts
    fn @run(%fs: [() -> [str]]) -> (); b:; %f = Apply @__index(%fs, 0); ApplyIndirect %f(); Return ()`;
  refuses(ANOTHER_REFERENCE, main(`%s = Apply @text(); ${body}`, rest), (plant) => plant.store("s", UNCOUNTED));
});

test("a list that is updated without a test is not shared", () => {
  const body = "%xs = Apply @filled(3, 0); %all = Construct List(%xs, %xs); %k = %all == %all; Apply @print(%k)";
  refuses(/without a test/, main(body), (plant) =>
    Object.assign(plant.instance, { unshared: new Set([plant.variable("xs")]) }),
  );
});

test("what needs releasing is released just once", () => {
  const source = main("%c = Apply @make(); Apply @show(%c)", MAKE);
  refuses(/never released/, source, (plant) => plant.store("c", { inert: true }));
  refuses(/released twice/, source, (plant) => plant.store("c", { unique: false }));
});

test("a value stays in its class", () => {
  const source = main(
    "%c = Apply @make(); %d = Apply @make(); %cs = Construct List(%c); %k = %cs == %cs; Apply @print(%k); Apply @show(%d)",
    MAKE,
  );
  refuses(/%d moves to a place of another class/, source, (plant) => {
    plant.maker("cs").args[0] = plant.variable("d");
  });
});

test("a callee is compiled for its caller's storage", () => {
  const body =
    "%c = Apply @make(); Apply @show(%c); %d = Apply @make(); %ds = Apply @filled(9, %d); %k = %ds == %ds; Apply @print(%k)";
  refuses(/@make is compiled for another storage/, main(body, MAKE), (plant) => {
    const callees = plant.instance.callees as Map<Instr, Instance | undefined>;
    callees.set(plant.maker("d"), callees.get(plant.maker("c")));
  });
});

test("the emitter sees the storage of the class", () => {
  refuses(/another storage than that of its class/, LOCAL, ({ instance, plan, fn }) => {
    instance.reprOf = (variable) => plan.foreignReprOf(fn.vars[variable].type);
  });
});

test("an object in a frame is not returned", () => {
  refuses(
    /a caller can reach it/,
    main("%c = Apply @make(); Apply @show(%c)", MAKE),
    (plant) => plant.place("c", "stack"),
    "make",
  );
});

test("a region does not end while its object is held", () => {
  refuses(/outlives its place in the stack/, LOCAL, (plant) =>
    plant.reframe({ endsAfter: new Map([[plant.instr(({ op }) => op === "call"), plant.instance.frame.regions]]) }),
  );
});

test("an object has room in its region", () => {
  refuses(/not made where its class lives/, LOCAL, (plant) => plant.reframe({ regionOf: new Map() }));
  refuses(/does not fit its stack slot/, LOCAL, (plant) =>
    (plant.instance.frame.regions[0].sites as Map<Instr, number>).set(plant.maker("c"), 7),
  );
});

test("a slot is not filled while an earlier turn's object is in it", () => {
  const body = `%first = Construct Struct(Cell)(0); Jump l(%first); l: (%old: Cell); %n = Project %old.n; %m = %n + 1
    %new = Construct Struct(Cell)(%m); Apply @show(%new); Apply @show(%old); %k = %m < 9; Branch %k ? t : e; t:; Jump l(%new); e:`;
  refuses(/filled again while it is in use/, main(body), (plant) => plant.place("new", "stack"));
});

test("a tail call takes nothing out of the frame", () => {
  const rest = `fn @ping(%n: int) -> (); b:; %c = Construct Struct(Cell)(%n); %r = Apply @pong(%c); Return %r
    fn @pong(%c: Cell) -> (); b:; %n = Project %c.n; %r = Apply @ping(%n); Return %r`;
  refuses(/tail call takes an object out/, main("Apply @ping(1)", rest), (plant) => plant.place("c", "stack"), "ping");
});

test("an arena is emptied before its function returns", () => {
  refuses(/not emptied/, main(`${TEXT}; Apply @print(%s)`), (plant) => plant.reframe({ endsAfter: new Map() }));
});

test.each([
  ["escape/arena-literal-in-constructor.arc", "line"],
  ["escape/arena-literal-from-elsewhere.arc", "a1"],
])("an arena does not take in a literal every turn: %s", (file, name) => {
  refuses(/never emptied/, file, (plant) => plant.place(name, "arena"));
});

test("a plain count does not cross threads", () => {
  refuses(/plain count crosses threads/, SENT, (plant) => plant.store("s", { atomic: false }));
  refuses(/planned for one/, SENT, (plant) => Object.assign(plant.classOf("s"), { shared: undefined }));
});

test("C gets the default storage", () => {
  refuses(/C is given/, main(`${TEXT}; Apply @c(%s)`, "extern fn @c(str) -> ()"), (plant) =>
    plant.store("s", { atomic: false }),
  );
  refuses(/C is given/, "export fn @f(%s: str) -> str; b:; Return %s", (plant) => plant.store("s", { width: 8 }), "f");
});

test("a token that is all the room there is fits its use", () => {
  const source = `type Test = enum { Unknown, Known(bool), Both(Test, Test) }
    fn @main() -> (); #managed; b:; %test = Construct Variant(Test.Unknown)(); %memory = Reset %test.Unknown
    %known = Reuse %memory Variant(Test.Known)(true); RcDec %known; Return ()`;
  refuses(/token may not fit/, source, (plant) => plant.place("known", "stack"));
});

test("a hole's node is alive, and nobody else's", () => {
  const release = (plant: Plant): void => {
    const extend = plant.instr((instr) => instr.op === "builtin" && instr.builtin === "context.extend");
    const block = plant.fn.blocks.find(({ instrs }) => instrs.includes(extend));
    block?.instrs.push({ op: "dec", dest: NO_VAR, args: [extend.args[1]], loc: extend.loc, strategy: "HeapPtr" });
  };
  refuses(/used outside its context/, "reuse/trmc-stale-hole.arc", release, "flip");
});

test.each([
  ["reuse/trmc-stale-hole.arc", "flip", /still has the old value/],
  ["reuse/hole-outside-a-context.arc", "cut", /no context will fill/],
])("a hole is written if its node may be released: %s", (file, name, rule) => {
  refuses(
    rule,
    file,
    (plant) =>
      Object.assign(plant.instance, { unclearedFields: new Map([[plant.instr(({ op }) => op === "reuse"), 1]]) }),
    name,
  );
});

test("a cell that crosses threads has a lock", () => {
  const body = "%c = Apply @cell(1); %ch: chan<cell<int>> = Apply @channel(); Apply @send(%ch, %c)";
  refuses(/without a lock/, main(body), (plant) => plant.store("c", { atomic: false }));
});

test("a store that may close a cycle is known to the collector", () => {
  refuses(/never collected/, "cells/long-ring.arc", (plant) => plant.store("last", { cycles: undefined }));
});

test("a global has the default storage", () => {
  const rest = `fn @text() -> str; #once; b:; ${TEXT}; Return %s`;
  const unfix = ({ instance }: Plant): void =>
    void Object.assign(instance.resultClass as PlannedClass, { fixed: undefined });
  refuses(/lacks the default storage/, main("%s = Apply @text(); Apply @print(%s)", rest), unfix, "text");
});
