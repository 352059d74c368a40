/** The few types that one program is made of. They are few so that values of one type keep meeting. */
import { FLOAT_KINDS, NUMBER_KINDS } from "../../../src/ir/types/numbers.js";
import {
  type DataType,
  mentionedTypes,
  type ParameterType,
  type Type,
  TypeTable,
  typeText,
} from "../../../src/ir/types/types.js";
import type { Random } from "../random.js";

/** `type` and all that it mentions, at any depth. */
export function reachableTypes(type: Type): Type[] {
  const found = new Set([type]);
  for (const outer of found) for (const inner of mentionedTypes(outer)) found.add(inner);
  return [...found];
}

/** This type parameter stands only for types that can be printed, ordered and used as keys. The others stand for any. */
export const PRINTABLE_PARAMETER = "P";

export function parametersIn(types: readonly Type[]): ParameterType[] {
  return [...new Set(types.flatMap(reachableTypes))].filter((type) => type.kind === "parameter");
}

function holdsNone(type: Type, kinds: readonly Type["kind"][]): boolean {
  return !reachableTypes(type).some(({ kind }) => kinds.includes(kind));
}

export function isEquatable(type: Type): boolean {
  return (
    holdsNone(type, ["closure", "chan", "task"]) &&
    parametersIn([type]).every(({ name }) => name === PRINTABLE_PARAMETER)
  );
}

export function isKey(type: Type): boolean {
  return isEquatable(type) && holdsNone(type, [...FLOAT_KINDS, "map", "set"]);
}

export function isPrintable({ kind }: Type): boolean {
  return [...NUMBER_KINDS, "bool", "char", "str"].includes(kind);
}

/** The first variant of a recursive type never leads back to it, so a value can always be finished. */
export class Palette {
  readonly table = new TypeTable();
  readonly declarations = new Set<string>();
  readonly chosen: Type[] = [];
  private names = 0;

  constructor(
    private readonly random: Random,
    private readonly threaded: boolean,
    private readonly iterates: boolean,
  ) {
    for (let count = random.between(2, 4); count > 0; count--) this.chosen.push(this.compound());
  }

  any(): Type {
    const type = this.random.pickRecent(this.chosen);
    return this.random.chance(70) ? type : this.random.pick(reachableTypes(type));
  }

  private part(): Type {
    const small = this.chosen.filter((type) => reachableTypes(type).length < 7);
    if (small.length > 0 && this.random.chance(50)) return this.random.pickRecent(small);
    const { table } = this;
    return this.random.weighted<Type>([
      [8, table.int],
      [7, table.str],
      [3, table.list(table.int)],
      [4, table.primitive(this.random.pick(NUMBER_KINDS))],
      [7, this.random.pick([table.float, table.bool, table.bool, table.char, table.byte, table.unit])],
    ]);
  }

  private parts(low: number, high: number): Type[] {
    return this.random.several(low, high, () => this.part());
  }

  private key(): Type {
    const type = this.part();
    return isKey(type) ? type : this.table.str;
  }

  private compound(): Type {
    const { table, random } = this;
    const concurrent = this.threaded ? 3 : 0;
    return random.weighted<() => Type>([
      [8, () => table.list(this.part())],
      [3, () => table.map(this.key(), this.part())],
      [1, () => table.container("set", this.key())],
      [this.iterates ? 6 : 0, () => this.iterator(this.part())],
      [3, () => table.tuple(this.parts(2, 4))],
      [3, () => table.option(this.part())],
      [1, () => table.result(this.part(), this.part())],
      [4, () => table.closure(this.parts(0, 2), this.part())],
      [6, () => this.struct()],
      [3, () => this.enumeration(() => random.several(1, 4, () => this.parts(0, 3)))],
      [7, () => this.recursive()],
      [3, () => this.generic(random.several(1, 2, () => this.part()))],
      [1, () => this.wide()],
      [2, () => this.manyVariants()],
      [concurrent, () => table.container("task", this.part())],
      [concurrent, () => table.container("chan", this.part())],
    ])();
  }

  struct(fields: Type[] = this.parts(1, 4)): DataType {
    const type = this.table.named("struct", `S${this.names++}`, []);
    const fieldNames = fields.map((_, index) => `m${index}`);
    type.variants = [{ name: type.name, fields, fieldNames }];
    type.markedBoxed = this.random.chance(55);
    const members = fields.map((field, index) => `${fieldNames[index]}: ${typeText(field)}`);
    return this.declare(type, `struct { ${members.join(", ")} }`);
  }

  /** More fields than there are registers to pass or return them in. */
  wide(): DataType {
    const { table } = this;
    const range = table.tuple([table.int, table.int, table.int, table.int]);
    const half = table.tuple([range, this.part(), range, table.option(table.float)]);
    return this.struct(this.random.several(2, 6, () => half));
  }

  /** More variants than a pointer has spare bits for, or than a byte can number. */
  manyVariants(): DataType {
    const { random, table } = this;
    return this.enumeration((self) => {
      const field = (): Type => random.pick([table.int, table.int, table.str, table.byte, table.float]);
      const isRecursive = random.chance(50);
      const link = (): Type[] => (isRecursive && random.chance(40) ? [self] : []);
      const full = random.several(1, random.pick([3, 10]), () => [...random.several(1, 2, field), ...link()]);
      const empty = random.several(4, random.pick([12, 12, 40]), (): Type[] => []);
      if (random.chance(25)) empty.push(...random.several(240, 270, () => []));
      return [[], ...random.shuffled([...full, ...empty])];
    });
  }

  enumeration(variantsOf: (self: DataType) => Type[][]): DataType {
    const type = this.table.named("enum", `E${this.names++}`, []);
    type.variants = variantsOf(type).map((fields, index) => ({ name: `V${index}`, fields }));
    type.markedBoxed = this.random.chance(25);
    const cases = type.variants.map(({ name, fields }) =>
      fields.length > 0 ? `${name}(${fields.map(typeText).join(", ")})` : name,
    );
    return this.declare(type, `enum { ${cases.join(", ")} }`);
  }

  private declare(type: DataType, definition: string): DataType {
    this.declarations.add(`type ${type.name} = ${type.markedBoxed ? "boxed " : ""}${definition}`);
    return type;
  }

  recursive(): DataType {
    const { table, random } = this;
    return this.enumeration((self) => {
      const link = (): Type =>
        random.weighted<() => Type>([
          [20, () => self],
          [2, () => table.list(self)],
          [1, () => table.option(self)],
          [1, () => table.tuple([table.int, self])],
          [1, () => table.map(table.int, self)],
          [1, () => table.closure([], self)],
          [1, () => this.enumeration(() => [[], [self, this.part()]])],
        ])();
      const node = (): Type[] => random.shuffled([...this.parts(0, 2), table.int, ...random.several(1, 2, link)]);
      const first = node();
      const more = random.several(0, 2, () => random.pick([first, node(), this.parts(0, 1)]));
      return [random.chance(70) ? [] : this.parts(1, 2), first, ...more];
    });
  }

  /** Its field is a stand-in, which says that it mentions `element` and has no `==`. */
  iterator(element: Type): DataType {
    const type = this.table.named("struct", "Iterator", [element], true);
    type.variants = [{ name: type.name, fields: [this.table.closure([], element)] }];
    return type;
  }

  /** An instance of a generic type with one parameter or two. */
  generic(args: readonly Type[]): DataType {
    const isChain = args.length === 1;
    const type = this.table.named("enum", isChain ? "Chain" : "Tree", args);
    type.variants = [
      { name: "End", fields: [] },
      { name: "Link", fields: isChain ? [...args, type] : [type, ...args, type] },
    ];
    this.declarations.add(
      isChain
        ? "type Chain<T> = enum { End, Link(T, Chain<T>) }"
        : "type Tree<K, V> = enum { End, Link(Tree<K, V>, K, V, Tree<K, V>) }",
    );
    return type;
  }
}
