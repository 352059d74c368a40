/** Containers of values that others own, lent to a callee that may keep them or a part, and outlived or not. */
import { holdsReference } from "../../../../src/ir/types/type-facts.js";
import type { Type } from "../../../../src/ir/types/types.js";
import { type Body, textsOf, type Value } from "../body.js";
import { leaveInliningToLlvm, traitsFor } from "../calls/functions.js";
import { panicSometimes } from "../calls/panics.js";
import { digest, observe } from "../observe.js";
import { query, update } from "../operations/operations.js";
import { condition, fresh, make, named } from "../values.js";

function holding(body: Body, parts: readonly Value[]): Value {
  const { random, types, program } = body;
  const { type } = parts[0];
  const built = (result: Type, form: string, args: readonly Value[]): Value =>
    body.typed(result, `Construct ${form}(${textsOf(args)})`);
  const pair = [parts[0], parts[parts.length - 1]];
  return random.oneOf(
    () => built(types.list(type), "List", parts),
    () => built(types.list(type), "List", parts),
    () =>
      built(
        types.map(types.int, type),
        "Map",
        parts.flatMap((part, index) => [body.int(index), part]),
      ),
    () => built(types.tuple([type, type]), "Tuple", pair),
    () => body.construct(program.palette.struct([type, type]), 0, pair),
    () => {
      const first = program.helper("first", [type, type], type, (inner) => inner.params[0]);
      return body.typed(types.closure([], type), `PartialApply @${first}(${textsOf(pair)})`);
    },
    () => {
      const list = types.list(type);
      const all = built(list, "List", parts);
      return body.repeat(body.int(parts.length), [built(list, "List", [])], (index, [some]) => [
        body.apply(list, "push", some, body.apply(type, "__index", all, index)),
      ])[0];
    },
  );
}

/** Passes `temporary` to a function that oric does not inline, and gives what that returns. */
function lend(caller: Body, temporary: Value): Value {
  const { random, program, types } = caller;
  const { type } = temporary;
  const use = random.pick(["reads", "reads", "keeps a part", "keeps it"] as const);
  const part =
    type.kind === "list" ? types.option(type.element) : type.kind === "data" ? type.variants[0].fields[0] : undefined;
  const result = use === "keeps it" ? type : use === "keeps a part" && part ? part : types.int;
  const body = program.start("borrower", [type, types.int], result, traitsFor(caller));
  const [lent, number] = body.params;
  if (result === type) {
    body.line(`RcInc ${lent.text}`);
    body.line(`Return ${lent.text}`);
    program.add(body.text({ attributes: "  #managed\n", tags: [" [borrow]"] }));
  } else {
    leaveInliningToLlvm(body, number);
    if (random.chance(15)) panicSometimes(body);
    const kept = (): Value => (type.kind === "list" ? body.apply(result, "last", lent) : body.project(lent, 0, 0));
    body.line(`Return ${(result === part ? kept() : digest(body, lent)).text}`);
    program.add(body.text());
  }
  return caller.apply(result, body.name, temporary, caller.params[0]);
}

export function temporaries(body: Body): void {
  const { random, types, program } = body;
  const [unknown] = body.params;
  const type = random.pick([types.str, types.list(types.int), ...program.palette.chosen.filter(holdsReference)]);
  const owned = (): Value =>
    type === types.str
      ? body.apply(type, "str", unknown)
      : named(
          body,
          body.seeing([unknown], () => make(body, type)),
        );
  const owners = random.several(1, 3, owned);
  const parts = (): Value[] =>
    random.several(1, 3, () => (random.chance(80) ? random.pick(owners) : fresh(body, type, [unknown])));
  const results = random.several(1, 2, () => {
    let temporary = holding(body, parts());
    if (random.chance(30)) temporary = holding(body, [temporary]);
    if (temporary.type.kind === "list" && temporary.type.element === type && random.chance(40)) {
      const first = temporary;
      const other = (): Value => body.typed(first.type, `Construct List(${textsOf(parts())})`);
      [temporary] = body.branch(
        condition(body),
        () => [first],
        () => [other()],
      );
    }
    const result = lend(body, temporary);
    if (random.chance(40)) observe(body, random.pick([query, update, update])(body, temporary));
    if (random.chance(10)) panicSometimes(body);
    return result;
  });
  // The owners are changed in place if they can be, and are dead before the results are read.
  for (const owner of owners) if (random.chance(80)) observe(body, random.chance(50) ? owner : update(body, owner));
  for (const result of results) observe(body, result);
}
