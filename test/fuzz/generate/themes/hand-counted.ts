/** `#managed` functions that do what the compiler's own counting never would. */
import { holdsReference } from "../../../../src/ir/types/type-facts.js";
import { type Body, textsOf, type Value } from "../body.js";
import { tailCall, traitsFor } from "../calls/functions.js";
import { digest, observe } from "../observe.js";
import { isEquatable } from "../palette.js";
import { fresh } from "../values.js";

const MANAGED = { attributes: "  #managed\n", tags: [" [borrow]"] };

/** Resets a value of any variant, even one without fields and so without memory, and reuses it as any other. */
function resetAnyVariant(caller: Body): void {
  const { random, program, types } = caller;
  const scalars = () => random.several(1, 3, () => random.pick([types.int, types.bool, types.float]));
  const type = program.palette.enumeration((self) => [[], scalars(), [self, self], scalars(), []]);
  const [unknown] = caller.params;
  const flat = (body: Body, variant: number): Value[] =>
    type.variants[variant].fields.map((field) => fresh(body, field, body.params));
  const reader = program.start("managed", [type], types.unit, traitsFor(caller));
  reader.match(reader.params[0], (variant) => {
    if (variant % 2 === 1)
      for (const field of reader.projectAll(reader.params[0], variant)) reader.perform("print", field);
    return [];
  });
  reader.line("Return ()");
  program.add(reader.text(MANAGED));

  for (let left = 2; left > 0; left--) {
    const escapes = random.chance(40);
    const body = program.start("managed", [types.int], escapes ? type : types.unit, traitsFor(caller));
    const made = (variant: number): Value[] => [body.construct(type, variant, flat(body, variant))];
    const [first, second] = [random.pick([0, 0, 4, 1]), random.pick([0, 1, 3])];
    const isKnown = random.chance(50);
    const [old] = isKnown
      ? made(first)
      : body.branch(
          body.compare(body.params[0], random.pick(["<", ">"]), body.int(1)),
          () => made(first),
          () => made(second),
        );
    const token = body.variable(types.token);
    body.line(`${token.text} = Reset ${old.text}${isKnown && random.chance(70) ? `.V${first}` : ""}`);
    const variant = random.pick([1, 3]);
    const reused = body.hidden(
      type,
      `Reuse ${token.text} Variant(${type.name}.${variant})(${textsOf(flat(body, variant))})`,
    );
    body.perform(reader.name, reused);
    if (!escapes) body.line(`RcDec ${reused.text}`);
    body.line(`Return ${escapes ? reused.text : "()"}`);
    program.add(body.text(MANAGED));
    observe(caller, caller.apply(body.result, body.name, unknown));
  }
}

/** A function that only borrows, and selects between what it borrows, on a cycle of tail calls with an ordinary one. */
function selectBorrowed(caller: Body): void {
  const { random, program, types } = caller;
  const { int, str } = types;
  const counted = program.palette.chosen.filter((type) => holdsReference(type) && isEquatable(type));
  const type = random.pick([str, types.list(int), types.tuple([int, str]), types.option(str), ...counted]);
  const reader = program.start("measure", [type], int, traitsFor(caller));
  reader.line(`Return ${digest(reader, reader.params[0]).text}`);
  program.add(reader.text());

  const picker = program.start("managed", [int, type, type], int, traitsFor(caller));
  const offerer = program.start("offer", [int], int, traitsFor(caller));
  const [count, first, second] = picker.params;
  const select = (left: Value, right: Value): Value => {
    const test = picker.compare(count, random.pick(["==", "!=", "<"]), picker.int(random.below(2)));
    return picker.hidden(type, `Select ${test.text} ? ${left.text} : ${right.text}`);
  };
  const chosen = random.chance(70) ? select(first, second) : select(select(first, second), first);
  picker.branch(
    picker.compare(count, "<=", picker.int(0)),
    () => void picker.line(`Return ${picker.hidden(int, `Apply @${reader.name}(${chosen.text} [borrow])`).text}`),
    () => tailCall(picker, `@${offerer.name}(${picker.binary(count, "-", picker.int(1)).text})`),
  );
  program.add(picker.text(MANAGED));
  const offered = [type, type].map((each) => fresh(offerer, each, offerer.params));
  tailCall(offerer, `@${picker.name}(${textsOf([offerer.params[0], ...offered])})`);
  program.add(offerer.text());
  observe(caller, caller.apply(int, offerer.name, caller.binary(caller.params[0], "+", caller.int(random.below(4)))));
}

export function handCounted(body: Body): void {
  body.random.pick([resetAnyVariant, selectBorrowed])(body);
}
