/** Functions that do their own counting, written as a careful front end would. */
import { holdsReference } from "../../../../src/ir/types/type-facts.js";
import { type DataType, isEnum } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { use } from "../values.js";

function count(body: Body, operation: "RcInc" | "RcDec", value: Value): void {
  if (holdsReference(value.type)) body.line(`${operation} ${value.text}`);
}

/** Replaces a field of one variant of a boxed value, and may move to another variant with the same fields. */
export function managedUpdate(caller: Body, value: Value, type: DataType): Value {
  const { random, program } = caller;
  const variant = random.pick([...type.variants.keys()].filter((index) => type.variants[index].fields.length > 0));
  const { fields } = type.variants[variant];
  const twin = random.pick([...type.variants.keys()].filter((index) => type.variants[index].fields === fields));
  const field = random.below(fields.length);
  const body = program.start("managed", [type, fields[field]], type, caller.traits);
  const [cell, part] = body.params;

  const newFields = (): Value[] =>
    fields.map((_, index) => {
      if (index === field) return part;
      const kept = body.project(cell, variant, index);
      count(body, "RcInc", kept);
      return kept;
    });
  const copy = (): Value[] => {
    const parts = newFields();
    count(body, "RcDec", cell);
    return [body.construct(type, twin, parts)];
  };
  const reuse = (): Value[] => {
    const parts = newFields();
    const token = body.variable(body.types.token);
    const form = isEnum(type) ? `Variant(${type.name}.${twin})` : `Struct(${type.name})`;
    body.line(`${token.text} = Reset ${cell.text}`);
    return [body.hidden(type, `Reuse ${token.text} ${form}(${textsOf(parts)})`)];
  };
  const overwrite = (): Value[] => {
    const name = isEnum(type) ? `${type.variants[variant].name}.${field + 1}` : field;
    body.line(`Set ${cell.text}.${name} = ${part.text}`);
    if (twin !== variant) body.line(`SetTag ${cell.text}.tag = ${twin}`);
    return [cell];
  };
  const tested = (): Value[] => body.branch(body.hidden(body.types.bool, `IsShared ${cell.text}`), copy, overwrite);

  const pairs = random.below(3);
  for (let i = 0; i < pairs; i++) count(body, "RcInc", cell);
  if (pairs > 0 && isEnum(type)) body.hidden(body.types.int, `Project ${cell.text}.0`);
  for (let i = 0; i < pairs; i++) count(body, "RcDec", cell);
  const [changed] = body.match(cell, (held) => {
    if (held === variant) return random.oneOf(copy, reuse, tested, tested);
    count(body, "RcDec", part);
    return [cell];
  });
  body.line(`Return ${changed.text}`);
  program.add(body.text({ attributes: "  #managed\n", tags: ["", " [own]"] }));
  return caller.apply(type, body.name, value, use(caller, fields[field]));
}
