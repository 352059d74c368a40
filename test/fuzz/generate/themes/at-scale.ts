/** What must take bounded stack or memory, done often enough to show it. */
import { mentionedTypes, type Type } from "../../../../src/ir/types/types.js";
import { RESIDENT } from "../../foreign.js";
import { type Body, textsOf, type Value } from "../body.js";
import { large } from "../calls/extern.js";
import { observe } from "../observe.js";
import { isKey } from "../palette.js";
import { fresh, literal } from "../values.js";

/** Less than any object takes, and enough over all turns to hide what the allocator keeps in hand. */
const MOST_BYTES_PER_TURN = 14;

/** A value of `type` with `inner` in it, and new values beside that. */
function wrapped(body: Body, type: Type, inner: Value, numbers: readonly Value[]): Value {
  const leadsOn = (part: Type): boolean => part === inner.type || (part !== type && mentionedTypes(part).some(leadsOn));
  const part = (field: Type): Value => (field === inner.type ? inner : wrapped(body, field, inner, numbers));
  if (type.kind === "list") return body.hidden(type, `Construct List(${part(type.element).text})`);
  if (type.kind === "map") return body.hidden(type, `Construct Map(1, ${part(type.value).text})`);
  if (type.kind !== "data") throw new RangeError(`a ${type.kind} wraps nothing`);
  const variant = body.random.pick(
    [...type.variants.keys()].filter((index) => type.variants[index].fields.some(leadsOn)),
  );
  const { fields } = type.variants[variant];
  const link = body.random.pick([...fields.keys()].filter((index) => leadsOn(fields[index])));
  const parts = fields.map((field, index) => (index === link ? part(field) : fresh(body, field, numbers)));
  return body.construct(type, variant, parts);
}

/** `type` inside none, one or two containers. */
function someWrapping({ random, types }: Body, type: Type): Type {
  const wrap = (inner: Type): Type =>
    random.pick([
      inner,
      inner,
      types.option(inner),
      types.list(inner),
      types.tuple([inner, types.int]),
      types.result(types.int, inner),
    ]);
  return random.chance(10) ? types.map(types.int, type) : random.chance(70) ? wrap(type) : wrap(wrap(type));
}

/** Compares, hashes and releases structures that are deep through any of their fields. */
export function deepEquality(body: Body): void {
  const { random, program, types } = body;
  const { int } = types;
  const type = program.palette.enumeration((self) => [
    [int],
    ...random.several(1, 2, () => random.shuffled([...random.several(1, 2, () => someWrapping(body, self)), int])),
  ]);
  const builder = program.helper("deep", [int, type], type, (inner) => {
    const [depth, bottom] = inner.params;
    return inner.repeat(depth, [bottom], (index, [below]) => [wrapped(inner, type, below, [index])])[0];
  });
  const depth = body.binary(large(body), "/", body.int(4));
  const [one, twin, other] = [1, 1, 2].map((bottom) =>
    body.apply(type, builder, depth, body.construct(type, 0, [body.int(bottom)])),
  );
  observe(body, body.compare(one, "==", twin));
  observe(body, body.compare(one, random.pick(["==", "!="]), other));
  if (!isKey(type) || random.chance(50)) return;
  observe(
    body,
    body.apply(int, "len", body.hidden(types.container("set", type), `Construct Set(${textsOf([one, twin, other])})`)),
  );
}

/** A string or list that starts from a literal or a new value, passes through a constructor, and grows. */
function grown(body: Body, type: Type, index: Value): Value {
  const { random, types, program } = body;
  const start = (): Value =>
    type === types.str && random.chance(70) ? literal(body, type) : fresh(body, type, [index]);
  const holder = program.palette.enumeration(() => [[type], random.shuffled([types.int, type])]);
  const held = (variant: number) => (): Value[] => [
    body.construct(
      holder,
      variant,
      holder.variants[variant].fields.map((field) => (field === type ? start() : index)),
    ),
  ];
  const bit = body.binary(index, "&", body.int(1));
  const unwrapped = (value: Value): Value[] =>
    body.match(value, (variant) => [body.project(value, variant, holder.variants[variant].fields.indexOf(type))]);
  const [first] = random.chance(70)
    ? unwrapped(body.choose(bit, [held(0), held(1)])[0])
    : body.choose(bit, [() => [start()], () => [start()]]);
  if (type !== types.str) return body.apply(type, "push", first, index);
  return body.binary(first, "+", body.apply(type, "str", index));
}

/** A loop that makes values in every turn and keeps only the latest, so its memory must not grow with its turns. */
export function longLoop(body: Body): void {
  const { random, program, types } = body;
  const { int, str } = types;
  const type = random.pick([str, str, types.list(int)]);
  const kept = random.chance(60) ? type : random.pick([types.option(type), types.list(type), types.tuple([int, type])]);
  const resident = (): Value => body.hidden(int, `Apply @${program.foreign(RESIDENT)}()`);
  const turns = large(body);
  const before = resident();
  const initial = [fresh(body, kept, [body.params[0]]), fresh(body, kept, []), body.int(0)];
  const [, , repeats] = body.repeat(turns, initial, (index, [latest, earlier, count]) => {
    const made = grown(body, type, index);
    const next = kept === type ? made : wrapped(body, kept, made, [index]);
    const same = body.apply(int, "int", body.compare(next, "==", random.pick([latest, earlier])));
    return [next, random.pick([latest, earlier]), body.binary(count, "+", same)];
  });
  const growth = body.binary(resident(), "-", before);
  observe(body, body.compare(growth, "<", body.binary(turns, "*", body.int(MOST_BYTES_PER_TURN))));
  observe(body, body.compare(repeats, "<=", turns));
}
