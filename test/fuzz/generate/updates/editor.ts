/** Elements that are taken from nested lists and maps, changed and put back, with other work and panics in between. */
import { type DataType, isEnum, NONE, SOME, type Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { traitsFor } from "../calls/functions.js";
import { observe } from "../observe.js";
import { build, elementOf, HELD, KEYS, keyFor } from "./nests.js";

function read(body: Body, collection: Value, key: Value): Value {
  const type = elementOf(collection.type);
  if (collection.type.kind === "list") return body.apply(type, "__index", collection, key);
  const found = body.apply(body.types.option(type), "get", collection, key);
  return body.match(found, (variant) => [
    variant === NONE ? build(body, type, body.int(7)) : body.project(found, SOME, 0),
  ])[0];
}

function storeName({ type }: Value): string {
  return type.kind === "list" ? "set" : "insert";
}

/** The place that a getter or setter works out for itself. */
function slotOf(caller: Body, collection: Type, number: Value): Value {
  const { int } = caller.types;
  const slot = caller.program.helper("slot", [int], int, (body) => {
    const [sum] = body.repeat(body.int(2), body.params, (index, [so]) => [body.binary(so, "+", index)]);
    return body.binary(sum, "%", body.int(KEYS));
  });
  return keyFor(caller, collection, caller.apply(int, slot, number));
}

/** How a slot is named: by a key, or by a number for a getter and setter. */
interface Slot {
  readonly number: Value;
  readonly key: Value | undefined;
}

type Arm = () => Value[];

/** Writes changes to values, in a function whose last two parameters are small numbers. */
class Editor {
  constructor(private readonly body: Body) {}

  /** The value, changed at some depth. */
  change(value: Value, room: number): Value {
    const { body } = this;
    const { type } = value;
    if (room > 0 && body.random.chance(12))
      return body.repeat(this.number(), [value], (_, [so]) => [this.change(so, 0)])[0];
    if (room > 0 && body.random.chance(15))
      return this.call(type, editor(body, type), [value, this.number(), this.number()], value);
    if (type.kind === "data") return this.changeRecord(value, type, room);
    if (elementOf(type).kind !== "int") return this.edit(value, room);
    if (body.random.chance(25)) return this.sweep(value);
    if (body.random.chance(60)) return body.apply(type, "push", value, this.number());
    return this.call(type, "set", [value, this.number(), body.int(room)], value);
  }

  /** Maps or filters a list of numbers, with a closure that may panic. */
  private sweep(numbers: Value): Value {
    const { body } = this;
    const { int, bool } = body.types;
    const [name, result] = body.random.pick([
      ["map", int],
      ["filter", bool],
    ] as const);
    const each = body.program.helper(`${name}_each`, [int, int], result, (inner) => {
      const share = inner.binary(inner.params[1], "/", inner.params[0]);
      return result === int ? share : inner.compare(share, "!=", inner.int(1));
    });
    const closure = body.define(body.types.closure([int], result), `PartialApply @${each}(${this.number().text})`);
    return body.apply(numbers.type, name, numbers, closure);
  }

  private changeRecord(value: Value, type: DataType, room: number): Value {
    const { body } = this;
    return body.match(value, (variant) => {
      if (isEnum(type) && variant !== 0) return [value];
      const held = this.change(body.project(value, 0, HELD), room);
      return [body.construct(type, 0, [body.binary(body.project(value, 0, 0), "+", body.int(1)), held])];
    })[0];
  }

  private edit(first: Value, room: number): Value {
    const { body } = this;
    const { random } = body;
    let collection = first;
    const slots = random.several(1, room > 1 ? 2 : 1, () => this.slot(first));
    const taken = slots.map((slot) => this.take(first, slot));
    const delayed: (() => void)[] = [];
    slots.forEach((slot, index) => {
      if (random.chance(15)) collection = this.meddle(collection, first);
      const changed = this.change(taken[index], room - 1);
      if (room > 0 && random.chance(50)) collection = this.meddle(collection, first);
      const finish = (): void => {
        collection = this.settle(collection, random.chance(12) ? this.slot(first) : slot, changed);
      };
      if (random.chance(50)) finish();
      else delayed.push(finish);
    });
    for (const finish of random.shuffled(delayed)) finish();
    return collection;
  }

  /** Something else that happens to the collection meanwhile. */
  private meddle(collection: Value, first: Value): Value {
    const { body } = this;
    const { random, types } = body;
    const { type } = collection;
    const spare = (): Value => build(body, elementOf(type), this.number());
    const look = (value: Value): Value => {
      observe(body, value);
      return collection;
    };
    return random.weighted<() => Value>([
      [8, () => look(this.take(collection, this.slot(collection)))],
      [4, () => this.scan(collection)],
      [1, () => look(this.take(first, this.slot(first)))],
      [1, () => look(random.pick([collection, first]))],
      [2, () => look(body.apply(types.int, "len", collection))],
      [2, () => this.store(collection, this.slot(collection), spare())],
      [1, () => (type.kind === "list" ? body.apply(type, "push", collection, spare()) : collection)],
      [1, () => body.apply(type, "remove", collection, keyFor(body, type, this.number()))],
      [
        2,
        () =>
          this.either(
            () => this.store(collection, this.slot(collection), spare()),
            () => collection,
          ),
      ],
      [1, () => look(body.binary(body.int(6), "/", this.number()))],
    ])();
  }

  /** Reads a range of keys, up or down, and perhaps only those that pass a test. */
  private scan(collection: Value): Value {
    const { body } = this;
    const { random } = body;
    const [from, bound, other] = [this.number(), this.number(), random.pick(body.params.slice(-2))];
    const [step, goesOn] = random.pick([
      ["+", "<"],
      ["+", "<="],
      ["-", ">"],
      ["-", ">="],
    ]);
    const head = body.label();
    body.jump(head, [random.chance(30) ? body.int(0) : from]);
    const [index] = body.begin(head, [body.types.int]);
    const look = (): Value[] => {
      observe(body, this.take(collection, { number: index, key: keyFor(body, collection.type, index) }));
      return [];
    };
    const turn = (): undefined => {
      const [left, right] = random.shuffled([index, other]);
      if (random.chance(50)) look();
      else
        body.branch(
          body.compare(left, random.pick(["==", "!=", "<", "<=", ">", ">="]), right),
          ...(random.shuffled([look, () => []]) as [Arm, Arm]),
        );
      body.jump(head, [body.binary(index, step, body.int(1))]);
    };
    body.branch(body.compare(index, goesOn, bound), turn, () => []);
    return collection;
  }

  /** Puts the element back, or on some path does not. */
  private settle(collection: Value, slot: Slot, element: Value): Value {
    const { body } = this;
    const { type } = collection;
    const store = (): Value => this.store(collection, slot, element);
    if (body.random.chance(65)) return store();
    return this.either(store, () => {
      observe(body, element);
      const cut = (name: string): Value =>
        type.kind === "list"
          ? body.apply(type, name, collection, body.random.pick([slot.number, this.number()]))
          : store();
      return body.random.oneOf(
        () => body.apply(type, "remove", collection, slot.key ?? slotOf(body, type, slot.number)),
        () => build(body, type, slot.number),
        () => collection,
        () => cut(body.random.pick(["take", "skip"])),
      );
    });
  }

  private take(collection: Value, { number, key }: Slot): Value {
    const { body } = this;
    const { type } = collection;
    if (key)
      return type.kind === "list"
        ? this.call(elementOf(type), "__index", [collection, key])
        : read(body, collection, key);
    const getter = body.program.helper("getter", [type, number.type], elementOf(type), (inner) =>
      read(inner, inner.params[0], slotOf(inner, type, inner.params[1])),
    );
    return this.call(elementOf(type), getter, [collection, number]);
  }

  private store(collection: Value, { number, key }: Slot, element: Value): Value {
    const { body } = this;
    const { type } = collection;
    if (key) return this.call(type, storeName(collection), [collection, key, element], collection);
    const setter = body.program.helper("setter", [type, number.type, element.type], type, (inner) => {
      const [whole, place, part] = inner.params;
      return inner.apply(type, storeName(whole), whole, slotOf(inner, type, place), part);
    });
    return this.call(type, setter, [collection, number, element], collection);
  }

  /** Sometimes under a handler, which goes on with `old` or a new value. */
  private call(type: Type, callee: string, args: Value[], old?: Value): Value {
    const { body } = this;
    if (body.random.chance(80)) return body.apply(type, callee, ...args);
    const recover = (): Value[] => [old && body.random.chance(50) ? old : build(body, type, body.int(5))];
    return body.invoke(type, `@${callee}(${textsOf(args)})`, (result) => [result], recover)[0];
  }

  private either(one: () => Value, other: () => Value): Value {
    const { body } = this;
    return body.branch(
      body.compare(this.number(), "!=", body.int(1)),
      () => [one()],
      () => [other()],
    )[0];
  }

  private slot({ type }: Value): Slot {
    const number = this.number();
    return { number, key: this.body.random.chance(75) ? keyFor(this.body, type, number) : undefined };
  }

  /** Mostly a key that is there. */
  private number(): Value {
    const { body } = this;
    const { random, types } = body;
    const given = (): Value => random.pick(body.params.slice(-2));
    const sum = (): Value => body.binary(given(), "+", random.pick([given(), body.int(1)]));
    const table = (): Value => body.typed(types.list(types.int), "Construct List(2, 0, 0)");
    return random.weighted<() => Value>([
      [12, given],
      [3, () => body.int(random.below(KEYS))],
      [3, () => body.binary(sum(), "%", body.int(KEYS))],
      [1, () => body.binary(body.int(4), "%", sum())],
      [1, () => body.apply(types.int, "__index", table(), given())],
      [1, sum],
    ])();
  }
}

/** A function of a value and two small numbers, which changes the value. */
export function editor(caller: Body, type: Type, room = 0): string {
  const { program, types } = caller;
  const body = program.start("edit", [type, types.int, types.int], type, traitsFor(caller));
  body.line(`Return ${new Editor(body).change(body.params[0], room).text}`);
  program.add(body.text());
  return body.name;
}
