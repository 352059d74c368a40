/** Cells and globals under several names, loaded, updated and stored with calls, branches and panics in between. */
import type { ContainerType, Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, typesOf, type Value } from "../body.js";
import { traitsFor } from "../calls/functions.js";
import { digest, observe } from "../observe.js";
import { fresh } from "../values.js";

/** Cells are kept out of the body's scope, since free statements know nothing of them. */
interface Scene {
  readonly body: Body;
  readonly cells: readonly Value[];
  /** `#once` functions that give a cell of the same type. */
  readonly globals: readonly string[];
  readonly number: Value;
  /** How much further steps may nest. */
  readonly room: number;
}

function contentOf(cell: Value): Type {
  return (cell.type as ContainerType).element;
}

/** Lists have three elements, so that most indexes are in range. */
function content(body: Body, type: Type, number: Value): Value {
  if (type.kind !== "list") return fresh(body, type, [number]);
  const elements = [0, 1, 2].map(() => content(body, type.element, number));
  return body.typed(type, `Construct List(${textsOf(elements)})`);
}

function someCell({ body, cells, globals }: Scene): Value {
  const { random } = body;
  if (globals.length === 0 || random.chance(70)) return random.pick(cells);
  return body.hidden(cells[0].type, `Apply @${random.pick(globals)}()`);
}

function load(body: Body, cell: Value): Value {
  return body.hidden(contentOf(cell), `Apply @load(${cell.text})`);
}

function updated(scene: Scene, old: Value): Value {
  const { body, number } = scene;
  const { random } = body;
  const { type } = old;
  const call = (name: string, ...args: Value[]): Value =>
    body.hidden(type, `Apply @${name}(${textsOf([old, ...args])})`);
  const index = (): Value => body.binary(number, "+", body.int(random.pick([0, 0, 0, 1, 1, 1, 2, 2, 7])));
  if (type.kind === "int") return body.binary(old, "+", random.chance(90) ? number : body.int(2n ** 63n - 1n));
  if (type.kind === "str") {
    const piece = { text: '"éx"', type };
    return random.oneOf(
      () => body.binary(old, "+", piece),
      () => body.binary(piece, "+", old),
      () => call("substring", index(), body.int(99)),
    );
  }
  if (type.kind === "data" && type.form === "struct" && !type.builtIn) {
    const fields = body.projectAll(old, 0);
    return body.construct(
      type,
      0,
      fields.map((field) => (random.chance(50) ? field : updated(scene, field))),
    );
  }
  if (type.kind === "map" && type.key.kind === "int") return call("insert", index(), content(body, type.value, number));
  if (type.kind === "data" && type.form === "tuple") {
    const fields = type.variants[0].fields.map((field, at) => body.hidden(field, `Project ${old.text}.${at}`));
    return body.typed(type, `Construct Tuple(${textsOf(fields.map((field) => updated(scene, field)))})`);
  }
  if (type.kind !== "list") return content(body, type, number);
  const element = (): Value => content(body, type.element, number);
  return random.oneOf(
    () => call("push", element()),
    () => call("set", index(), element()),
    () => call("insert", index(), element()),
    () => updated(scene, call("remove", index())),
    () => updated(scene, call("set", index(), element())),
    () =>
      body.invoke(
        type,
        `@set(${textsOf([old, index(), element()])})`,
        (result) => [result],
        () => [old],
      )[0],
    () => {
      const at = index();
      return call("set", at, updated(scene, body.hidden(type.element, `Apply @__index(${textsOf([old, at])})`)));
    },
  );
}

function loadUpdateStore(scene: Scene): void {
  const { body } = scene;
  const { random } = body;
  const cell = someCell(scene);
  const old = load(body, cell);
  if (random.chance(20)) steps(scene, 1);
  const changed = updated(scene, old);
  if (random.chance(30)) steps(scene, 1);
  const store = (): Value[] => {
    body.perform("store", random.chance(85) ? cell : someCell(scene), changed);
    return [];
  };
  if (random.chance(80)) store();
  else body.branch(isEven(scene), store, random.chance(50) ? store : () => []);
  if (random.chance(15)) observe(body, random.pick([old, changed]));
}

function isEven({ body, number }: Scene): Value {
  return body.compare(body.binary(number, "&", body.int(1)), "==", body.int(body.random.below(2)));
}

/** Further steps in a function of their own, which is called, invoked, called through a closure or spawned. */
function inCallee(scene: Scene): void {
  const { body: caller } = scene;
  const { random, program, types } = caller;
  const args = [scene.number, someCell(scene), someCell(scene)];
  const isSpawned = program.threaded && random.chance(30);
  const traits = traitsFor(caller, isSpawned ? { quiet: true } : {});
  const body = program.start("with_cells", typesOf(args), types.unit, traits);
  const [number, ...cells] = body.params;
  for (const cell of cells) body.retire(cell);
  steps({ ...scene, body, cells, number }, 3);
  body.line("Return ()");
  program.add(body.text());
  let target = `@${body.name}(${textsOf(args)})`;
  if (isSpawned || random.chance(25)) {
    const closure = caller.hidden(types.closure([], types.unit), `PartialApply ${target}`);
    target = `${closure.text}()`;
    if (isSpawned)
      target = `@join(${caller.hidden(types.container("task", types.unit), `Apply @spawn(${closure.text})`).text})`;
  }
  if (random.chance(25)) caller.line(`${target.startsWith("@") ? "Apply" : "ApplyIndirect"} ${target}`);
  else
    caller.invoke(
      types.unit,
      target,
      () => [],
      () => inspect(scene),
    );
}

function inspect(scene: Scene): Value[] {
  observe(scene.body, load(scene.body, someCell(scene)));
  return [];
}

function steps(outer: Scene, most: number): Value[] {
  const scene = { ...outer, room: outer.room - 1 };
  const { body, number } = scene;
  const { random, types } = body;
  const made = (): Value => content(body, contentOf(scene.cells[0]), number);
  const plain = [
    () => inspect(scene),
    () => body.perform("store", someCell(scene), random.chance(50) ? made() : load(body, someCell(scene))),
    () =>
      observe(body, body.hidden(contentOf(scene.cells[0]), `Apply @exchange(${textsOf([someCell(scene), made()])})`)),
    () => observe(body, body.apply(types.bool, "same", someCell(scene), someCell(scene))),
  ];
  const nested = [
    () => loadUpdateStore(scene),
    () => loadUpdateStore(scene),
    () => loadUpdateStore(scene),
    () => inCallee(scene),
    () => inCallee(scene),
    () =>
      body.branch(
        isEven(scene),
        () => steps(scene, 2),
        () => steps(scene, 1),
      ),
    () => body.repeat(body.binary(number, "+", body.int(2)), [], (turn) => steps({ ...scene, number: turn }, 2)),
    () => {
      const held = load(body, someCell(scene));
      steps(scene, 1);
      observe(body, held);
    },
  ];
  for (let left = random.between(1, most); left > 0; left--)
    random.pick(outer.room > 0 ? [...plain, ...nested] : plain)();
  return [];
}

/** It may read an earlier global, and panic for as long as that has some value. */
function global(caller: Body, type: ContainerType, earlier: readonly string[]): string {
  const { random, program } = caller;
  const body = program.start("global", [], type, traitsFor(caller, { quiet: true }));
  let number = body.int(random.below(3));
  if (earlier.length > 0 && random.chance(60)) {
    const seen = digest(body, load(body, body.hidden(type, `Apply @${random.pick(earlier)}()`)));
    number = body.binary(body.int(6), "/", body.binary(seen, "&", body.int(3)));
  }
  body.line(`Return ${body.hidden(type, `Apply @cell(${content(body, type.element, number).text})`).text}`);
  program.add(body.text({ attributes: "  #once\n" }));
  return body.name;
}

export function cells(body: Body): void {
  const { random, program, types } = body;
  const { int, str } = types;
  const [number] = body.params;
  const list = types.list(random.pick([int, str, types.list(int), program.palette.any()]));
  const others = [
    int,
    str,
    types.tuple([list, int]),
    program.palette.struct([list, int]),
    types.map(int, list),
    program.palette.any(),
  ];
  const type = types.container("cell", random.chance(45) ? list : random.pick(others));
  const globals: string[] = [];
  for (let left = random.pick([0, 0, 1, 2]); left > 0; left--) globals.push(global(body, type, globals));
  const own = random.several(1, 3, () => body.typed(type, `Apply @cell(${content(body, type.element, number).text})`));
  if (random.chance(40)) {
    const all = body.hidden(types.list(type), `Construct List(${textsOf(own)})`);
    own.push(body.hidden(type, `Apply @__index(${textsOf([all, number])})`));
  }
  const scene = { body, cells: own, globals, number, room: 3 };
  loadUpdateStore({ ...scene, room: 2 });
  steps(scene, 4);
  for (const cell of own) observe(body, load(body, cell));
}
